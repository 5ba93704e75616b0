package io.fettle.domain.catalog;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A fault code in the one spelling that all of its usual ones share.
 *
 * @param key {@code SPN 110 FMI 0} for J1939, and else the code in capitals
 */
public record FaultCode(String key) {

    /** With the words, in the forms that displays and portals use: SPN 110 FMI 0, spn:110/fmi:00, SPN110-0. */
    private static final Pattern NAMED = Pattern.compile(
            "(?:J1939\\W{0,3})?SPN[ :=#_-]{0,3}(\\d{1,7})(?:(?:[ ,;:./_-]{0,3}FMI[ :=#_-]{0,3}|[ ,;:./_-]{1,3})(\\d{1,2}|\\*))?");

    /** Two bare numbers: 110-0, 110/0, 110:0, 000110.00. */
    private static final Pattern BARE = Pattern.compile("(?:J1939\\W{1,3})?(\\d{1,7}) ?[:./-] ?(\\d{1,2}|\\*)");

    /** SAE J1939-73 gives an SPN 19 bits, and an FMI 5. */
    private static final int LARGEST_SPN = (1 << 19) - 1;

    private static final int LARGEST_FMI = 31;

    public static FaultCode of(String written) {
        String text = StringUtils.normalizeSpace(written).toUpperCase(Locale.ROOT);
        Matcher named = NAMED.matcher(text);
        Matcher parts = named.matches() ? named : BARE.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > LARGEST_SPN) {
            return new FaultCode(text);
        }
        String spn = "SPN " + Integer.parseInt(parts.group(1));
        String fmi = parts.group(2);
        if (fmi == null || fmi.equals("*")) {
            return new FaultCode(spn);
        }
        return new FaultCode(Integer.parseInt(fmi) > LARGEST_FMI ? text : spn + " FMI " + Integer.parseInt(fmi));
    }

    public static String spelt(String spn, String fmi) {
        return "SPN " + spn + " FMI " + fmi;
    }

    /** What a source's word for the state of a code means; empty for one that is not known. */
    public static Optional<Boolean> isActive(String state) {
        return switch (state.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "on", "active", "open", "set", "present", "confirmed", "pending" ->
                Optional.of(true);
            case "false",
                    "no",
                    "n",
                    "0",
                    "off",
                    "inactive",
                    "not active",
                    "previously active",
                    "closed",
                    "cleared",
                    "clear",
                    "resolved",
                    "historic" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Whether it is an SPN without an FMI. */
    boolean isBareSpn() {
        return key.startsWith("SPN ") && StringUtils.isNumeric(key.substring(4));
    }
}
