package io.fettle.store.alert;

import io.fettle.common.time.Days;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.message.Letter;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds every condition that calls for an alert now. The tests on flags and orders are those of the indexes. */
public record AlertSearch(Sql sql, Catalog catalog, Instant now) {
    /** A mandatory job is told of this long before it is due, or once it has an order if that is later. */
    private static final int DAYS_OF_WARNING = 14;

    private static final int LONGEST_DETAIL = 500;
    private static final String MACHINE = "listing.asset_id, listing.name, listing.depot, listing.lessee";

    /** @param key stays the same for as long as it is the same condition */
    public record Found(String key, Alert.Matter matter) {}

    public List<Found> all() {
        return Stream.of(breakdowns(), flagged(), mandatoryJobs(), feeds(), fits())
                .flatMap(List::stream)
                .toList();
    }

    /** Each stoppage is one, unless it is old history. */
    private List<Found> breakdowns() {
        return sql.list(
                """
            select %s, since, code, (select data ->> 'description' from event
                where asset_id = asset.id and type = 'fettle.failure.occurred' and time = since and not retracted order by seq limit 1) as description
            from asset join listing on asset_id = asset.id, lateral (
                select (state -> 'breakdown' ->> 'at')::timestamptz, null
                union select (down ->> 'since')::timestamptz, down ->> 'code' from json_array_elements(state -> 'stoppages' -> 'down') as down) as stop (since, code)
            where asset.id in (select asset_id from work_order where live and document ->> 'corrective' = 'true') and since >= ?
            order by since, asset.id
            """.formatted(MACHINE),
                row -> ofAsset(
                        row,
                        Alert.Kind.BREAKDOWN,
                        row.instant("since").toString(),
                        "has broken down.",
                        row.optionalText("code")
                                .map(it -> "Fault code " + it)
                                .or(() -> row.optionalText("description"))),
                Days.after(now, -WorkOrder.OLD_HISTORY_DAYS));
    }

    private List<Found> flagged() {
        return sql.list("""
            select %s, flag, case when flag = 'must-not-work' then (
                select string_agg(distinct document ->> 'itemName', '; ') from work_order
                where asset_id = listing.asset_id and live and document ->> 'mandatory' = 'true' and document ->> 'overdue' = 'true') end as items
            from listing, unnest(flags) as flag
            where flags && '{at-risk,must-not-work,booking-clash,booked-while-unavailable,mission-at-risk}' order by asset_id
            """.formatted(MACHINE), this::ofFlag).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Found> ofFlag(Row row) {
        BiFunction<Alert.Kind, String, Optional<Found>> found =
                (kind, words) -> Optional.of(ofAsset(row, kind, row.text("flag"), words, row.optionalText("items")));
        return switch (row.constant("flag", Plan.Flag.class)) {
            case AT_RISK -> found.apply(Alert.Kind.AT_RISK, "is at risk: its signals are past the limit.");
            case MUST_NOT_WORK ->
                found.apply(Alert.Kind.MANDATORY_ITEM, "must not work: a mandatory item is overdue or has failed.");
            case BOOKING_CLASH -> found.apply(Alert.Kind.BOOKING, "is needed by two hires at once.");
            case BOOKED_WHILE_UNAVAILABLE ->
                found.apply(Alert.Kind.BOOKING, "is unavailable, but is on hire or booked.");
            case MISSION_AT_RISK -> found.apply(Alert.Kind.BOOKING, "is too likely to fail on its hire.");
            default -> Optional.empty();
        };
    }

    private List<Found> mandatoryJobs() {
        return sql.list(
                """
            select %s, item, document ->> 'itemName' as item_name, (document ->> 'dueAt')::timestamptz as due_at, document ->> 'timeZone' as zone
            from work_order join listing using (asset_id)
            where live and document ->> 'mandatory' = 'true' and current and document ->> 'overdue' = 'false'
                and (document ->> 'dueAt')::timestamptz <= ? and not 'must-not-work' = any(flags)
            order by due_at, asset_id
            """.formatted(MACHINE),
                row -> ofAsset(
                        row,
                        Alert.Kind.MANDATORY_ITEM,
                        "due " + row.text("item"),
                        "has a mandatory item that is about to lapse.",
                        Optional.of(row.text("item_name") + " is due on "
                                + LocalDate.ofInstant(row.instant("due_at"), ZoneId.of(row.text("zone"))) + ".")),
                Days.after(now, DAYS_OF_WARNING));
    }

    private List<Found> feeds() {
        return sql.list(
                "select id, last_error from feed where enabled and state = 'failing' order by id",
                row -> ofFleet(
                        Alert.Kind.FEED,
                        row.text("id"),
                        "",
                        "The feed " + row.text("id") + " is failing.",
                        row.optionalText("last_error")));
    }

    private List<Found> fits() {
        return sql
                .list(
                        "select class_id, (document ->> 'fit')::integer as fit from refit where document ->> 'outcome' = 'awaiting-approval' order by 1",
                        row -> catalog.find(row.text("class_id"))
                                .filter(it -> !it.pinned() && !Objects.equals(it.fit(), (int) row.number("fit"))))
                .stream()
                .flatMap(Optional::stream)
                .map(it -> ofFleet(
                        Alert.Kind.FIT,
                        it.classId(),
                        it.id(),
                        "A fit of the class " + it.quotedName() + " awaits approval.",
                        Optional.empty()))
                .toList();
    }

    private static Found ofAsset(Row row, Alert.Kind kind, String which, String words, Optional<String> detail) {
        String id = row.text("asset_id");
        return found(
                which,
                new Alert.Matter(
                        kind,
                        id,
                        row.optionalText("depot").orElse(null),
                        row.optionalText("lessee").orElse(null),
                        Letter.machine(id, row.optionalText("name")) + " " + words,
                        brief(detail)));
    }

    private static Found ofFleet(Alert.Kind kind, String id, String which, String summary, Optional<String> detail) {
        return found(which, new Alert.Matter(kind, id, null, null, summary, brief(detail)));
    }

    private static Found found(String which, Alert.Matter matter) {
        return new Found(PublicName.of(matter.kind()) + "\n" + matter.subject() + "\n" + which, matter);
    }

    private static @Nullable String brief(Optional<String> detail) {
        return detail.filter(it -> !it.isBlank())
                .map(it -> Letter.oneLine(it, LONGEST_DETAIL))
                .orElse(null);
    }
}
