package io.fettle.imports.table;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.IOSupplier;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * An xlsx file that has been found to be within the limits.
 *
 * @param sheets the names of those that are not hidden
 * @param calculated false if a program wrote its formulas without their values
 */
record Workbook(Path file, List<String> sheets, boolean calculated) {

    static Workbook of(Path file) {
        return guarded(() -> {
            var formulas = new Formulas();
            WorkbookLimits.check(file, formulas);
            try (ReadableWorkbook workbook = open(file)) {
                return new Workbook(
                        file,
                        workbook.getSheets()
                                .filter(it -> it.getVisibility() == SheetVisibility.VISIBLE)
                                .map(Sheet::getName)
                                .map(Objects::requireNonNull)
                                .toList(),
                        formulas.areCalculated());
            }
        });
    }

    static ReadableWorkbook open(Path file) {
        return guarded(() -> {
            boolean styled;
            try (var zip = new ZipFile(file.toFile())) {
                styled = zip.stream()
                        .anyMatch(
                                part -> part.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"));
            }
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
        });
    }

    /** The reader fails in many ways on a damaged file, and also on a sound one whose dates are of the type "d". */
    static <T> T guarded(IOSupplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidField refused) {
            throw refused;
        } catch (IOException | RuntimeException failure) {
            String why = Text.why(failure);
            throw new InvalidField(
                    "",
                    why.equals("Unknown cell type : d")
                            ? "the workbook keeps its dates as Strict Open XML does; save it as an ordinary Excel workbook or CSV"
                            : "the file is damaged, or no xlsx workbook; save it again as xlsx or CSV ("
                                    + Text.brief(why) + ")");
        }
    }
}
