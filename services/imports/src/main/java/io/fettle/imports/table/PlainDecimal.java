package io.fettle.imports.table;

/** Reads the commonest form of a number, such as {@code -12.5}, without a pattern. A file of signals has millions. */
final class PlainDecimal {
    /** So many digits are a whole number that a double holds exactly, and so is each of these powers. */
    private static final int MOST_DIGITS = 15;

    private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
    };

    private PlainDecimal() {}

    /** The nearest double, since one division of exact numbers rounds once. NaN for any other form. */
    static double read(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = -1;
        long digits = 0;
        for (int i = start; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next >= '0' && next <= '9') {
                digits = 10 * digits + (next - '0');
            } else if (next == '.' && point < 0 && i > start && i < text.length() - 1) {
                point = i;
            } else {
                return Double.NaN;
            }
        }
        int count = text.length() - start - (point < 0 ? 0 : 1);
        if (count == 0 || count > MOST_DIGITS) {
            return Double.NaN;
        }
        return (start == 0 ? digits : -digits) / POWERS[point < 0 ? 0 : text.length() - 1 - point];
    }

    /** Whether a text of that form could also be thousands, as {@code 1.234} could. */
    static boolean couldBeGrouped(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = text.indexOf('.');
        return point == text.length() - 4 && point - start <= 3 && text.charAt(start) != '0';
    }
}
