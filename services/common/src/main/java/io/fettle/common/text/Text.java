package io.fettle.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks on users' text, and a safe way to show it in messages, logs and terminals. */
public final class Text {
    public static final int LONGEST_ID = 200;

    private static final int LONGEST_QUOTE = 60;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069]");

    private Text() {}

    /** An id that can be a segment of a URL and a key of an index. */
    public static void requireId(String field, @Nullable String id) {
        if (id == null) {
            return;
        }
        requireAtMost(field, id, LONGEST_ID);
        if (id.isBlank() || id.equals(".") || id.equals("..")) {
            throw new InvalidField(field, "must not be blank, \".\" or \"..\"");
        }
        if (holds(id, Character::isISOControl)) {
            throw new InvalidField(field, "must not hold control characters");
        }
    }

    /** Text that PostgreSQL can store. */
    public static void requireAtMost(String field, @Nullable String text, int characters) {
        if (text == null) {
            return;
        }
        if (text.codePointCount(0, text.length()) > characters) {
            throw new InvalidField(field, "must have at most " + characters + " characters");
        }
        if (holds(
                text, point -> point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE))) {
            throw new InvalidField(field, "must not hold a NUL or half of a surrogate pair");
        }
    }

    /** A stream would do, but this runs several times for each event. */
    private static boolean holds(String text, IntPredicate codePoint) {
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            if (codePoint.test(text.codePointAt(at))) {
                return true;
            }
        }
        return false;
    }

    /** Decodes strictly: bytes that are not UTF-8 are refused, and never replaced. */
    public static String utf8(String field, byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            throw new InvalidField(field, "must be UTF-8");
        }
    }

    /** The text with every character that could break a line or steer a terminal written as an escape. */
    public static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    public static String brief(String text) {
        return printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    public static String quoted(String text) {
        return '"' + brief(text) + '"';
    }

    /** The message of the innermost cause, on one line. */
    public static String why(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return printable(
                requireNonNullElse(root.getMessage(), root.toString()).strip().replaceAll("\\s*\\R\\s*", " "));
    }
}
