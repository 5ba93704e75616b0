package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a row says of why a failure came about, who pays, and whether the machine is down. A blank cell leaves each at its default. */
record Circumstances(
        EventData.@Nullable FailureCause cause,
        @Nullable Payer payer,
        @Nullable Boolean down) {
    static final List<Field> FIELDS = List.of(Field.CAUSE, Field.PAYER, Field.DOWN);

    private static final int DAYS_DOWN = 7;
    private static final Map<String, EventData.FailureCause> CAUSES = words(Map.of(
            EventData.FailureCause.WEAR, "wear, wear and tear, normal wear, worn",
            EventData.FailureCause.DAMAGE, "damage, damaged, customer damage, misuse, abuse, vandalism",
            EventData.FailureCause.ACCIDENT, "accident, collision, crash"));
    private static final Map<String, Payer> PAYERS = words(Map.of(
            Payer.OWNER, "owner, own, internal, us",
            Payer.LESSEE, "lessee, customer, client, hirer, renter, recharge",
            Payer.WARRANTY, "warranty, manufacturer",
            Payer.INSURER, "insurer, insurance"));
    private static final Map<String, Boolean> ANSWERS =
            words(Map.of(true, "yes, y, true, 1, x, down", false, "no, n, false, 0, up"));

    /** Whether the text is a value of that field, which must be one of these three. */
    static boolean suits(Field field, String text) {
        return (field == Field.CAUSE ? CAUSES : field == Field.PAYER ? PAYERS : ANSWERS).containsKey(Names.key(text));
    }

    /** A note for each column that seems by its header to hold one of the three, and is not read. */
    static List<String> passedOver(Layout layout) {
        Columns<Field> columns = layout.columns();
        return FIELDS.stream()
                .filter(field -> layout.contents().fields().contains(field) && !columns.isStated(field))
                .flatMap(field -> columns.free()
                        .filter(it -> isNamed(field, layout.table().headers().get(it)))
                        .limit(3)
                        .mapToObj(it -> "The " + PublicName.of(field) + " is not read from "
                                + layout.table().column(it) + "; "
                                + layout.table()
                                        .wording()
                                        .option("--column " + PublicName.of(field) + "=#" + (it + 1), field.label())
                                + " reads it."))
                .toList();
    }

    private static boolean isNamed(Field field, String header) {
        return field.usualNames().contains(Names.key(header))
                || Names.words(header).contains(PublicName.of(field));
    }

    /** A reading has none of the three. */
    static void noteLeftOutOfReading(Values values, TableRow row) {
        for (Field field : FIELDS) {
            if (values.isFilled(row, field)) {
                values.note(field, "reading", "For readings, " + values.column(field) + " is left out.");
            }
        }
    }

    /** A dash is how reports show that there is nothing. */
    static boolean isBlank(String text) {
        return StringUtils.containsOnly(text, "-–— ");
    }

    /** In a history, an old failure has long been repaired, and must not take its machine down today. */
    Circumstances asOf(Instant time, Instant now, Values values) {
        if (down == null || Days.between(time, now) <= DAYS_DOWN) {
            return this;
        }
        values.note(
                Field.DOWN,
                "old",
                "Failures that are over " + DAYS_DOWN + " days old are taken as repaired, whatever "
                        + values.column(Field.DOWN) + " says.");
        return new Circumstances(cause, payer, null);
    }

    static Circumstances of(Values values, TableRow row, boolean failure) {
        var cause = read(values, row, Field.CAUSE, CAUSES, "wear, damage or accident", failure)
                .filter(it -> it != EventData.FailureCause.WEAR);
        var down = read(values, row, Field.DOWN, ANSWERS, "yes or no", failure).filter(it -> it);
        var payer = read(values, row, Field.PAYER, PAYERS, "owner, lessee, warranty or insurer", true)
                .filter(it -> it != Payer.OWNER);
        return new Circumstances(cause.orElse(null), payer.orElse(null), down.orElse(null));
    }

    /** The event without them, as releases that knew none of them made it. */
    static EventData leftOutOf(EventData data) {
        if (data instanceof EventData.FailureOccurred it) {
            return new EventData.FailureOccurred(
                    it.kind(), it.cost(), it.description(), it.repaired(), it.meter(), it.meterId(), it.item());
        }
        if (data instanceof EventData.MaintenanceDone it) {
            return new EventData.MaintenanceDone(
                    it.kind() == JobKind.OTHER ? JobKind.REPAIR : it.kind(),
                    it.effectiveness(),
                    it.cost(),
                    it.workOrderId(),
                    it.description(),
                    it.meter(),
                    it.wholeCost(),
                    it.failure(),
                    it.meterId(),
                    it.item(),
                    it.passed());
        }
        return data;
    }

    /** A column that was only guessed may be about something else, so a word that is not known there refuses no row. */
    private static <T> Optional<T> read(
            Values values, TableRow row, Field field, Map<String, T> known, String allowed, boolean applies) {
        return values.text(row, field).filter(it -> !isBlank(it)).flatMap(text -> {
            Optional<T> value = Optional.ofNullable(known.get(Names.key(text)));
            if (!applies) {
                values.note(
                        field,
                        "job",
                        "Only failures have a " + (field == Field.DOWN ? "state of being down" : "cause") + ", so "
                                + values.column(field) + " is left out for jobs.");
                return Optional.empty();
            }
            if (value.isEmpty() && values.isStated(field)) {
                throw new InvalidField(values.column(field), "has " + Text.quoted(text) + ", but must be " + allowed);
            }
            if (value.isEmpty()) {
                values.note(
                        field,
                        "unknown",
                        "In " + values.column(field) + ", " + Text.quoted(text) + " is left out, since it is not "
                                + allowed + ".");
            }
            return value;
        });
    }

    private static <T> Map<String, T> words(Map<T, String> names) {
        Map<String, T> known = new HashMap<>();
        names.forEach((value, words) -> Names.keys(words).forEach(word -> known.put(word, value)));
        return Map.copyOf(known);
    }
}
