package io.fettle.gateway.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.DecoderException;
import org.apache.commons.codec.net.PercentCodec;

/**
 * Reads a {@code ce-} header. The HTTP binding has senders percent-encode it, and stock SDKs do not. So a value is decoded only
 * if an encoder could have written it, and else stands as it is.
 */
final class AttributeHeader {
    /** A quoted string of RFC 9110, within which a backslash escapes the next character. */
    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    /** What every encoder escapes. */
    private static final Pattern UNESCAPED = Pattern.compile("[^!-~]");

    /** The escape of a character that needs none. */
    private static final Pattern NEEDLESS = Pattern.compile("%(?!20|22|25)[2-7]\\p{XDigit}");

    /** A source is a URI, with escapes of its own. An encoder would have turned their percent signs into %25. */
    private static final Pattern PLAIN_URI = Pattern.compile("(?:/|\\p{Alpha}[\\p{Alnum}+.-]*+:)(?!.*%25)[!#-~]*+");

    private AttributeHeader() {}

    /** The binding's order: take off the quotes, then decode the percent signs, once. */
    static String decoded(String attribute, String header) {
        Matcher quoted = QUOTED.matcher(header.strip());
        String value = verbatim(quoted.matches() ? quoted.group(1).replaceAll("\\\\(.)", "$1") : header);
        if ((attribute.equals("source") && PLAIN_URI.matcher(value).matches())
                || (UNESCAPED.matcher(value).find() && NEEDLESS.matcher(value).find())) {
            return value;
        }
        try {
            return utf8(new PercentCodec().decode(value.getBytes(UTF_8))).orElse(value);
        } catch (DecoderException notEncoded) {
            return value;
        }
    }

    /** A header's bytes are UTF-8, or else Latin-1, as Node writes them. */
    static String verbatim(String header) {
        return utf8(header.strip().getBytes(ISO_8859_1)).orElse(header.strip());
    }

    private static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(Text.utf8("", bytes));
        } catch (InvalidField malformed) {
            return Optional.empty();
        }
    }
}
