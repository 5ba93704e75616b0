package io.fettle.imports.files;

import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A cell of a signal's column, as laboratories write them.
 *
 * @param number the cell without its limit's sign, its unit or its flag
 */
record SignalCell(Kind kind, Cell number) {

    enum Kind {
        NOTHING,
        MEASURED,
        /** Under what the instrument can tell. */
        BELOW,
        ABOVE,
        TEXT
    }

    private static final Set<String> NO_VALUE = Set.copyOf(Names.keys(
            "n/a, nd, nt, nr, nan, null, none, nil, not tested, not detected, not available, bdl, pending, k.a."));

    private static final Pattern FORM = Pattern.compile(
            "(?:([<≤>≥])=? ?)?([-+−]?[\\d.,'’ ]{0,40}\\d[.,]?(?:[eE][-+]?\\d{1,3})?) ?(?:(?i:ppm|ppb|%|‰|cSt|mm²/s|mg/kg|mg/l|mg ?KOH/g|°[CF]?) ?)?\\*{0,3}");

    static SignalCell of(Cell cell) {
        String text = cell.text();
        if (cell.kind() != Cell.Kind.TEXT) {
            return new SignalCell(cell.kind() == Cell.Kind.NUMBER ? Kind.MEASURED : Kind.TEXT, cell);
        }
        Matcher parts = FORM.matcher(
                Normalizer.isNormalized(text, Normalizer.Form.NFKC)
                        ? text
                        : Normalizer.normalize(text, Normalizer.Form.NFKC).replace("mm2", "mm²"));
        if (!parts.matches() || (StringUtils.countMatches(text, '.') > 1 && Dates.isDate(cell))) {
            return new SignalCell(
                    Circumstances.isBlank(text) || NO_VALUE.contains(Names.key(text)) ? Kind.NOTHING : Kind.TEXT, cell);
        }
        String limit = parts.group(1);
        return new SignalCell(
                limit == null ? Kind.MEASURED : "<≤".contains(limit) ? Kind.BELOW : Kind.ABOVE,
                new Cell(parts.group(2).strip(), Cell.Kind.TEXT));
    }

    boolean hasNumber() {
        return kind != Kind.NOTHING && kind != Kind.TEXT;
    }
}
