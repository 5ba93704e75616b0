package io.fettle.imports.files;

import io.fettle.common.text.Text;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads the system status of an SAP order, which is a list of codes such as {@code TECO CNF PRC}. */
final class SapStatus {
    private static final Pattern CODES = Pattern.compile("[A-Z]{2,4}(\\s++[A-Z]{1,4})*+\\s*+\\*?");

    private static final Set<String> NOT_DONE_AFTER_ALL = Set.of("NCMP", "DLFL", "DLT");
    private static final Set<String> DONE = Set.of("TECO", "CNF", "CLSD");

    /** Created, released or partly confirmed. */
    private static final Set<String> UNDER_WAY = Set.of("CRTD", "REL", "PCNF", "PREL");

    private SapStatus() {}

    /** Empty for a text that is no such list. */
    static Optional<Meaning> of(String text) {
        if (text.length() > Text.LONGEST_ID || !CODES.matcher(text).matches()) {
            return Optional.empty();
        }
        List<String> codes = List.of(StringUtils.split(text, " \t*"));
        if (!Collections.disjoint(codes, NOT_DONE_AFTER_ALL)) {
            return Optional.of(Meaning.IGNORE);
        }
        return Collections.disjoint(codes, DONE)
                ? Optional.of(Meaning.IGNORE).filter(it -> !Collections.disjoint(codes, UNDER_WAY))
                : Optional.of(Meaning.DONE);
    }
}
