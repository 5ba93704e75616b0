package io.fettle.common.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers and times as people read them. */
public final class Figures {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm zzz", Locale.ENGLISH);

    /** Making one takes far longer than using it. */
    private static final ThreadLocal<DecimalFormat> GROUPED =
            ThreadLocal.withInitial(() -> new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT)));

    /** Up to this one, a power of ten is an exact double, so dividing by it rounds as well as decimal arithmetic does. */
    private static final int EXACT_POWERS = 22;

    private Figures() {}

    /** Grouped, with every whole digit and at least four significant ones. */
    public static String number(double value) {
        if (!(Math.abs(value) < 1e16) || (value != 0 && Math.abs(value) < 1e-9)) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        double shown = Math.abs(value) >= 1000 ? Math.rint(value) : significant(value, 4);
        if (Math.abs(shown) >= 1000 || shown == Math.rint(shown)) {
            return GROUPED.get().format((long) shown);
        }
        int decimals = 3 - (int) Math.floor(Math.log10(Math.abs(shown)));
        return BigDecimal.valueOf(Math.round(shown * Math.pow(10, decimals)), decimals)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Exactly, with no separators and no exponent, as a form's field holds it. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static double significant(double value, int digits) {
        double decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
        if (decimals >= 0 && decimals <= EXACT_POWERS) {
            double scale = Math.pow(10, decimals);
            return Math.signum(value) * Math.floor(Math.abs(value) * scale + 0.5) / scale;
        }
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** An amount as people are shown it: in whole units from 100 on, and else in cents. */
    public static double money(double amount) {
        return Math.abs(amount) >= 100 ? Math.rint(amount) : Math.rint(100 * amount) / 100 + 0.0;
    }

    public static String count(long count, String noun) {
        return number((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String local(Instant time, ZoneId zone) {
        return LOCAL.format(time.atZone(zone));
    }
}
