package io.fettle.app.page;

import java.util.Locale;

/** A drawing that can be laid out for a desk or for a phone. */
public interface SvgChart {
    int WIDE = 768;
    int NARROW = 360;

    String svg(int width);

    /** With a decimal point, whatever the locale. */
    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
