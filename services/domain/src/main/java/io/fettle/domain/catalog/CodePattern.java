package io.fettle.domain.catalog;

import io.fettle.model.InvalidField;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A fault code, or a pattern of them: {@code *} stands for any run of signs and {@code ?} for one, and an SPN alone for each of its FMIs. */
public final class CodePattern {

    private final String text;
    private final String key;
    private final boolean anyFmi;
    private final boolean wild;

    /** @throws InvalidField if it is blank */
    public CodePattern(String text) {
        if (text.isBlank()) {
            throw new InvalidField("code", "must name a fault code or a pattern, such as P0301, P03* or SPN 110");
        }
        FaultCode code = FaultCode.of(text);
        this.text = text;
        key = code.key();
        anyFmi = code.isBareSpn();
        wild = StringUtils.containsAny(key, '*', '?');
    }

    public String text() {
        return text;
    }

    public boolean matches(String code) {
        return matches(FaultCode.of(code), code);
    }

    /** A wildcard also fits the code as it was written, since a maker's own may only look like J1939. */
    boolean matches(FaultCode code, String written) {
        if (wild) {
            return fits(code.key()) || fits(written.strip().toUpperCase(Locale.ROOT));
        }
        return code.key().equals(key) || (anyFmi && code.key().startsWith(key + " FMI "));
    }

    /** The higher, the fewer codes it matches. */
    int precision() {
        if (wild) {
            return key.length() - StringUtils.countMatches(key, '*') - StringUtils.countMatches(key, '?');
        }
        return anyFmi ? Integer.MAX_VALUE - 1 : Integer.MAX_VALUE;
    }

    /** Goes back only to the last star, so that no pattern costs more than the product of the lengths. */
    private boolean fits(String code) {
        int at = 0;
        int star = -1;
        int resume = 0;
        int i = 0;
        while (i < code.length()) {
            if (at < key.length() && key.charAt(at) == '*') {
                star = at++;
                resume = i;
            } else if (at < key.length() && (key.charAt(at) == '?' || key.charAt(at) == code.charAt(i))) {
                at++;
                i++;
            } else if (star >= 0) {
                at = star + 1;
                i = ++resume;
            } else {
                return false;
            }
        }
        return StringUtils.containsOnly(key.substring(at), '*');
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodePattern pattern && key.equals(pattern.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
