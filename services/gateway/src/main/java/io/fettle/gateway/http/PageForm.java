package io.fettle.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.model.InvalidField;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What was typed into a form, or into a page's filters, and what is wrong with it. A blank field counts as absent. */
public final class PageForm {
    public static final PageForm EMPTY = new PageForm(Map.of(), null);

    /** Room for a class of 100 items, with the settings of each unfolded. */
    private static final int MOST_FIELDS = 12_000;

    /** The hidden field that tells a page's forms apart. */
    private static final String NAME = "form";

    /** The hidden field that says which questions were answered with yes. */
    private static final String AGREED = "agreed";

    /** The hidden field that holds what the form showed when it was opened. */
    private static final String WAS = "was";

    private static final Set<String> HIDDEN = Set.of(NAME, AGREED, WAS, "csrf");

    /** A field that is sent again with that answer. */
    public record Field(String name, String value) {}

    /** Commas only as separators of thousands, so that "1,5" is refused and not misread. */
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d+|[1-9]\\d{0,2}(,\\d{3})+)?(\\.\\d+)?([eE][-+]?\\d{1,3})?");

    private final Map<String, String> values;
    private final @Nullable InvalidField fault;
    private final List<String> questions;

    private PageForm(Map<String, String> values, @Nullable InvalidField fault) {
        this(values, fault, List.of());
    }

    private PageForm(Map<String, String> values, @Nullable InvalidField fault, List<String> questions) {
        this.questions = questions;
        this.values = values;
        this.fault = fault;
    }

    public static PageForm posted(byte[] body) {
        return parse(Text.utf8("", body));
    }

    public static PageForm parse(@Nullable String encoded) {
        Map<String, String> values = new LinkedHashMap<>();
        String[] pairs = encoded == null ? new String[0] : encoded.split("&", MOST_FIELDS + 1);
        if (pairs.length > MOST_FIELDS) {
            throw new InvalidField("", "a form may have at most " + MOST_FIELDS + " fields");
        }
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            try {
                values.put(
                        URLDecoder.decode(parts[0], UTF_8), parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
            } catch (IllegalArgumentException malformed) {
                throw new InvalidField("", "the form is not URL-encoded");
            }
        }
        return new PageForm(values, null);
    }

    /** This form if it is the one of that name, and else a blank one. */
    public PageForm named(String name) {
        return name().equals(name) ? this : new PageForm(Map.of(NAME, name), null);
    }

    /** This form if it is the stored one sent back, and else the stored one, {@link #opened}. */
    public PageForm orOpened(PageForm stored) {
        return name().equals(stored.name()) ? over(stored) : stored.opened();
    }

    public String name() {
        return value(NAME);
    }

    /** With that value where none was sent. */
    public PageForm orElse(String field, @Nullable Object value) {
        return value == null || values.containsKey(field) ? this : with(field, value.toString());
    }

    public PageForm with(String field, String value) {
        return with(Map.of(field, value));
    }

    public PageForm with(Map<String, String> fields) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.putAll(fields);
        return new PageForm(more, fault, questions);
    }

    /** With the other's values in the fields that were not sent. */
    public PageForm over(PageForm other) {
        return new PageForm(other.with(values).values, fault, questions);
    }

    /** Whether it was sent, even if blank. */
    public boolean has(String field) {
        return values.containsKey(field);
    }

    public PageForm refused(InvalidField why) {
        return new PageForm(values, why);
    }

    /** For a reason that lies in no one field. */
    public PageForm refused(String why) {
        return refused(new InvalidField("", why));
    }

    /**
     * Returns only if there is no doubt, or if the person has seen these very doubts and sent the form all the same.
     *
     * @param doubts whole sentences, in the page's words
     */
    public void confirm(List<String> doubts) {
        if (!doubts.isEmpty() && !value(AGREED).contains(digestOf(doubts))) {
            throw new Doubtful(doubts);
        }
    }

    public PageForm asking(Doubtful doubt) {
        return new PageForm(values, null, doubt.questions());
    }

    public List<String> questions() {
        return questions;
    }

    /** All that was sent, with a yes to its questions and to any before them. */
    public List<Field> agreeing() {
        return with(AGREED, value(AGREED) + digestOf(questions)).values.entrySet().stream()
                .map(it -> new Field(it.getKey(), it.getValue()))
                .toList();
    }

    private static String digestOf(List<String> doubts) {
        return HexFormat.of().formatHex(Digest.of(String.join("\n", doubts)), 0, 8);
    }

    /** This form, which holds what is stored, with a note of that for the tag {@code was} to send back. */
    public PageForm opened() {
        return with(WAS, StringUtils.removeStart(query(it -> !HIDDEN.contains(it.getKey())), '?'));
    }

    /**
     * What is stored now, with the changes that the person has made since the form was {@link #opened}. It asks first where someone
     * else has changed the same field meanwhile.
     */
    public PageForm onto(PageForm stored) {
        PageForm was = has(WAS) ? parse(value(WAS)) : stored;
        Map<String, String> merged = new LinkedHashMap<>(stored.values);
        List<String> clashes = new ArrayList<>();
        values.forEach((field, value) -> {
            if (!agreesWith(was, field)) {
                merged.put(field, value);
                if (!HIDDEN.contains(field) && !stored.agreesWith(was, field) && !agreesWith(stored, field)) {
                    clashes.add("Since you opened this page, someone has changed %s to %s. You change it to %s."
                            .formatted(was.quoted(field), stored.quoted(field), quoted(field)));
                }
            }
        });
        confirm(clashes);
        return new PageForm(merged, null);
    }

    /** For a form whose fields make sense only together: asks first if what is stored has changed since it was {@link #opened}. */
    public void confirmReplacing(PageForm stored, String what) {
        if (has(WAS) && !value(WAS).equals(stored.opened().value(WAS))) {
            confirm(List.of("Someone has changed " + what + " since you opened this page. Yours replaces theirs."));
        }
    }

    /** A browser rewrites line breaks, and drops those of a one-line control. */
    public boolean agreesWith(PageForm other, String field) {
        String mine = value(field).replace("\r", "").strip();
        String theirs = other.value(field).replace("\r", "").strip();
        return mine.equals(theirs) || mine.equals(theirs.replace("\n", ""));
    }

    /** In every field that a person can see. */
    public boolean agreesWith(PageForm other) {
        return Stream.concat(values.keySet().stream(), other.values.keySet().stream())
                .allMatch(it -> HIDDEN.contains(it) || agreesWith(other, it));
    }

    private String quoted(String field) {
        return text(field).map(Text::quoted).orElse("a blank");
    }

    /** Exactly as typed; empty if it was not sent. */
    public String value(String field) {
        return values.getOrDefault(field, "");
    }

    public Optional<String> text(String field) {
        return Optional.of(value(field).strip()).filter(it -> !it.isEmpty());
    }

    public Optional<String> id(String field) {
        Optional<String> id = Optional.of(value(field)).filter(it -> !it.isBlank());
        Text.requireId(field, id.orElse(null));
        return id;
    }

    public Optional<Double> number(String field) {
        return text(field).map(text -> {
            String plain = text.replace(",", "");
            if (!NUMBER.matcher(text).matches()
                    || !plain.matches("[-+]?\\.?\\d.*")
                    || Double.isInfinite(Double.parseDouble(plain))) {
                throw new InvalidField(field, "must be a number, such as 1250.5");
            }
            return Double.valueOf(plain);
        });
    }

    public Optional<Integer> whole(String field) {
        return number(field).map(number -> {
            if (number != Math.rint(number) || Math.abs(number) > Integer.MAX_VALUE) {
                throw new InvalidField(field, "must be a whole number");
            }
            return number.intValue();
        });
    }

    public boolean isTicked(String field) {
        return text(field).isPresent();
    }

    /** A constant, a date, a time zone or any other value that a document would give as text. */
    public <T> Optional<T> as(String field, Class<T> type) {
        return text(field).map(text -> Json.scalar(field, text, type));
    }

    public Optional<Instant> time(String field, ZoneId zone) {
        return text(field).map(text -> {
            try {
                Instant time =
                        LocalDateTime.parse(text.replace(' ', 'T')).atZone(zone).toInstant();
                Event.requireCredible(field, time);
                return time;
            } catch (DateTimeException unreadable) {
                throw new InvalidField(field, "must be a date and a time, such as 2026-03-02 08:30");
            }
        });
    }

    /** As a field for a date and a time holds it. */
    public static String typed(Instant time, ZoneId zone) {
        return LocalDateTime.ofInstant(time, zone)
                .truncatedTo(ChronoUnit.MINUTES)
                .toString();
    }

    public <T> T need(String field, Function<String, Optional<T>> reading) {
        return reading.apply(field).orElseThrow(() -> new InvalidField(field, "is needed"));
    }

    public String needId(String field) {
        return need(field, this::id);
    }

    public String needText(String field) {
        return need(field, this::text);
    }

    public <T> T need(String field, Class<T> type) {
        return need(field, it -> as(it, type));
    }

    public boolean isRefused() {
        return fault != null;
    }

    /** The whole complaint, with its field's name in the code; empty if there is none. */
    public String complaint() {
        return fault == null ? "" : Text.why(fault);
    }

    /** The name that the complaint gives its field; empty if it is about none. */
    public String faultyField() {
        return fault == null ? "" : fault.field();
    }

    /** The rest of a sentence about that field; empty unless it is at fault. Events name their fields under "data". */
    public String fault(String field) {
        return fault != null && (fault.field().equals(field) || fault.field().equals("data." + field))
                ? fault.problem()
                : "";
    }

    /** As a URL's query, from its question mark on, without its blank fields. */
    public String query() {
        return query(it -> !it.getValue().isEmpty());
    }

    /** The query that asks for the same list as a file. */
    public String csvQuery() {
        return with(Map.of("page", "", "cursor", "", "format", "csv")).query();
    }

    public boolean wantsCsv() {
        return Format.of(text("format").orElse(null), null) == Format.CSV;
    }

    /** With its blank fields, which a page may tell from those that were not sent. */
    public String wholeQuery() {
        return query(it -> !it.getKey().isEmpty());
    }

    private String query(Predicate<Map.Entry<String, String>> kept) {
        String query = values.entrySet().stream()
                .filter(kept)
                .map(it -> URLEncoder.encode(it.getKey(), UTF_8) + "=" + URLEncoder.encode(it.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? "" : "?" + query;
    }

    /** The fields that were filled in. */
    public ObjectNode asSent() {
        ObjectNode sent = Json.object();
        values.forEach((field, value) -> {
            if (!value.isEmpty() && !HIDDEN.contains(field)) {
                sent.put(field, value);
            }
        });
        return sent;
    }
}
