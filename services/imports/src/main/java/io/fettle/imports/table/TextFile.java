package io.fettle.imports.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The one place where the bytes of a user's file become text. */
public final class TextFile {
    /** Stands where the bytes were not of the file's encoding. */
    static final char UNREADABLE = '\uFFFD';

    /** An export may rightly hold {@link #UNREADABLE}, but no JSON holds a bare NUL. */
    private static final char UNREADABLE_IN_JSON = '\0';

    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** Western words never have this many accented letters in a row, while those of other scripts do. */
    private static final int FOREIGN_RUN = 4;

    private TextFile() {}

    /** @param encoding the one to use unless a byte-order mark says another */
    static BufferedReader open(InputStream bytes, Charset encoding) throws IOException {
        return open(bytes, encoding, UNREADABLE);
    }

    /** UTF-8, unless a byte-order mark says UTF-16. Whatever is read from it must pass {@link #readableJson}. */
    public static BufferedReader openJson(InputStream bytes) throws IOException {
        return open(bytes, UTF_8, UNREADABLE_IN_JSON);
    }

    /** A document or a line from {@link #openJson}, unless some of its bytes were of another encoding. */
    public static String readableJson(String text) {
        if (text.indexOf(UNREADABLE_IN_JSON) >= 0) {
            throw new InvalidField("", "the file is not UTF-8; save it as that");
        }
        return text;
    }

    private static BufferedReader open(InputStream bytes, Charset encoding, char unreadable) throws IOException {
        BOMInputStream in = marked(bytes);
        return new BufferedReader(new InputStreamReader(
                in,
                (in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : encoding)
                        .newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(unreadable))));
    }

    /** Looks at the whole file, since its only accent may be in its last row. */
    static Charset encodingOf(Path file, Wording wording) throws IOException {
        try (BOMInputStream in = marked(Files.newInputStream(file))) {
            if (in.hasBOM()) {
                return Charset.forName(in.getBOMCharsetName());
            }
            byte[] start = in.readNBytes(512);
            int[] zeros = new int[2];
            for (int i = 0; i < start.length; i++) {
                zeros[i % 2] += start[i] == 0 ? 1 : 0;
            }
            if (Math.abs(zeros[0] - zeros[1]) > start.length / 4) {
                return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            }
        }
        if (isMostlyUtf8(file)) {
            return UTF_8;
        }
        requireWestern(file, wording);
        return WINDOWS_1252;
    }

    private static boolean isMostlyUtf8(Path file) throws IOException {
        long balance = 0;
        char[] block = new char[1 << 16];
        try (Reader in = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
            for (int count = in.read(block); count > 0; count = in.read(block)) {
                for (int i = 0; i < count; i++) {
                    balance += block[i] == UNREADABLE ? -1 : block[i] > 0x7f ? 1 : 0;
                }
            }
        }
        return balance >= 0;
    }

    private static void requireWestern(Path file, Wording wording) throws IOException {
        long line = 1;
        int run = 0;
        byte[] block = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(block); count > 0; count = in.read(block)) {
                for (int i = 0; i < count; i++) {
                    line += block[i] == '\n' ? 1 : 0;
                    run = block[i] < 0 && block[i] != (byte) 0xa0 ? run + 1 : 0;
                    if (run == FOREIGN_RUN) {
                        throw new InvalidField(
                                "line " + line,
                                "is neither UTF-8 nor Western text. Save the file as CSV UTF-8, or name its encoding"
                                        + wording.either(", as with --encoding windows-1251", " under “Encoding”"));
                    }
                }
            }
        }
    }

    private static BOMInputStream marked(InputStream bytes) throws IOException {
        return BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
    }
}
