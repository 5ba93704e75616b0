package io.fettle.imports.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.fettle.common.text.Figures;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;

/** Goes through an xlsx file before its reader does, and refuses one that would take that reader too much time or heap. */
final class WorkbookLimits {
    private static final long LARGEST_UNPACKED = 1L << 30;
    private static final int DEEPEST = 64;

    /** What the reader keeps in memory: shared texts, styles and the formulas that cells share. */
    private static final long MOST_KEPT = 128L << 20;

    private static final int BYTES_AN_ITEM = 56;
    private static final int MOST_PARTS = 10_000;

    /** The reader tries each of these on every cell. */
    private static final int MOST_ARRAY_FORMULAS = 1000;

    private static final Pattern ADDRESS = Pattern.compile("(?:[A-Z]{1,2}|[A-X][A-Z]{2})\\d{1,8}");

    private long unpacked;
    private long kept;
    private int arrayFormulas;

    private WorkbookLimits() {}

    /** @param watcher is shown each token on the way */
    static void check(Path file, Consumer<XMLStreamReader> watcher) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            require(parts.size() <= MOST_PARTS, "has over " + Figures.count(MOST_PARTS, "part"));
            requireSize(parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
            var limits = new WorkbookLimits();
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = limits.new Unpacking(zip.getInputStream(part))) {
                    limits.scan(in, watcher);
                } catch (XMLStreamException notXml) {
                    // A picture, or a broken part, which the reader will refuse if it needs it.
                }
            }
        }
    }

    private void scan(InputStream part, Consumer<XMLStreamReader> watcher) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(part);
        int depth = 0;
        int rowDepth = 0;
        long rowLength = 0;
        boolean keeping = false;
        while (xml.hasNext()) {
            int token = xml.next();
            watcher.accept(xml);
            if (token == XMLStreamConstants.DTD) {
                throw refusal("has a document type declaration, which no spreadsheet writes");
            } else if (token == XMLStreamConstants.START_ELEMENT) {
                if (++depth > DEEPEST) {
                    throw refusal("is nested over " + DEEPEST + " deep");
                }
                rowLength++;
                switch (xml.getLocalName()) {
                    case "row" -> {
                        if (rowDepth == 0) {
                            rowDepth = depth;
                            rowLength = 0;
                        }
                    }
                    case "c" -> {
                        String address = xml.getAttributeValue(null, "r");
                        require(address == null || ADDRESS.matcher(address).matches(), "has a cell outside any sheet");
                    }
                    case "f" -> {
                        keeping = xml.getAttributeValue(null, "ref") != null;
                        keep(keeping ? 4 * BYTES_AN_ITEM : 0);
                        if ("array".equals(xml.getAttributeValue(null, "t")) && ++arrayFormulas > MOST_ARRAY_FORMULAS) {
                            throw refusal("has over " + Figures.count(MOST_ARRAY_FORMULAS, "array formula"));
                        }
                    }
                    case "si", "xf", "numFmt", "sheet", "Relationship" -> {
                        keeping = true;
                        keep(BYTES_AN_ITEM);
                        for (int i = 0; i < xml.getAttributeCount(); i++) {
                            keep(xml.getAttributeValue(i).length());
                        }
                    }
                    default -> keeping |= rowDepth == 0 && xml.getLocalName().equals("t");
                }
            } else if (token == XMLStreamConstants.END_ELEMENT) {
                keeping = false;
                rowDepth = depth-- == rowDepth ? 0 : rowDepth;
            } else if (xml.hasText()) {
                rowLength += xml.getTextLength();
                keep(keeping ? 2L * xml.getTextLength() : 0);
            }
            if (rowDepth > 0 && rowLength > TableRow.LONGEST) {
                throw refusal("has a row of over " + Figures.count(TableRow.LONGEST, "character"));
            }
        }
    }

    private void keep(long bytes) {
        kept += bytes;
        require(kept <= MOST_KEPT, "has too many different texts to hold in memory");
    }

    private static void requireSize(double bytes) {
        require(bytes <= LARGEST_UNPACKED, "unpacks to over 1 GiB");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    private static InvalidField refusal(String why) {
        return new InvalidField("", "the workbook " + why + "; save its sheet as CSV");
    }

    /** Counts what really comes out, since the sizes that an archive states may be false. */
    private final class Unpacking extends ProxyInputStream {
        private long sinceTag;

        Unpacking(InputStream part) {
            super(part);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            for (int i = 0; i < count; i++) {
                sinceTag = target[offset + i] == '<' ? 0 : sinceTag + 1;
            }
            unpacked += Math.max(0, count);
            requireSize((double) unpacked);
            require(sinceTag <= 4L * TableRow.LONGEST, "has a text of over 4 MiB");
            return count;
        }
    }
}
