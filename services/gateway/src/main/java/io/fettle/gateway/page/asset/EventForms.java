package io.fettle.gateway.page.asset;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Completion;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.FixedInterval;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.history.EventHistory;
import io.fettle.store.order.OrderQueries;
import io.fettle.store.order.RepairTable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns the forms of the asset pages into events.
 *
 * @param items what a registration says of them
 */
record EventForms(PageForm form, ZoneId zone, Instant now, List<ItemAges> items) {
    /** Begins the name of a field that gives a further meter, whose id follows. */
    static final String OTHER_METER = "on-";

    static final String SOURCE = "/fettle/dashboard";

    EventForms(PageForm form, ZoneId zone, Instant now) {
        this(form, zone, now, List.of());
    }

    /** A form that is sent twice is one event, since its id is made of its nonce and what was typed. */
    Event eventOf(String assetId, Instant time, EventData data) {

        return new Event(SOURCE, TypedEvents.idOf(assetId, form), assetId, time, data).notAheadOf(now);
    }

    /** The form's own event comes first, and then a reading for each further meter that it gives. */
    List<Event> eventsFor(String assetId, Database database) {
        Instant time = form.name().equals("assign")
                ? form.need("at", Instant.class)
                : form.time("time", zone).orElse(now);
        EventData data = switch (form.name()) {
            case "service" ->
                database.transaction(sql -> job(sql, assetId, time)
                        .paidBy(form.as("payer", Payer.class).orElse(null)));
            case "last-service" -> database.transaction(sql -> lastService(sql, assetId));
            case "return" ->
                database.transaction(sql -> EventData.AssetRegistered.in(
                        new AssetSearch(sql).classOf(assetId).orElseThrow()));
            default -> data();
        };
        Event first = eventOf(assetId, time, data);
        List<Event> events = new ArrayList<>(List.of(first));
        form.asSent()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(it -> it.startsWith(OTHER_METER))
                .forEach(field -> form.number(field).ifPresent(value -> {
                    Require.notNegative(field, value);
                    events.add(new Event(
                            SOURCE,
                            first.id() + "/" + events.size(),
                            assetId,
                            time,
                            new EventData.MeterRead(value, field.substring(OTHER_METER.length()))));
                }));
        return events;
    }

    /** The cost that is typed is the whole. A replacement mends the asset's breakdown, and a repair the failure of the order that is chosen. */
    private EventData.MaintenanceDone job(Sql sql, String assetId, Instant time) {
        JobKind kind = form.as("kind", JobKind.class).orElse(JobKind.PM);
        Double cost = number("cost");
        Double effectiveness = WorkFields.effectiveness(form, kind);
        Optional<WorkOrder> order = form.as("order", UUID.class)
                .filter(it -> kind == JobKind.REPAIR)
                .map(id -> new OrderQueries(sql)
                        .find(id)
                        .filter(it -> it.assetId().equals(assetId) && it.kind() == kind)
                        .orElseThrow(() -> new InvalidField("order", "is not a repair of this asset")));
        String item =
                order.map(it -> it.brief().item()).or(() -> form.id("item")).orElse(null);
        Boolean passed = form.isTicked("failed") ? Boolean.FALSE : null;
        Optional<Brief.Failure> mended = kind == JobKind.REPLACEMENT
                ? new RepairTable(sql).breakdown(assetId, item, time)
                : order.map(it -> it.brief().failure());
        if (mended.isEmpty()) {
            return new EventData.MaintenanceDone(
                    kind,
                    effectiveness,
                    cost,
                    null,
                    text("description"),
                    number("meter"),
                    null,
                    null,
                    null,
                    item,
                    passed);
        }
        Require.notNegative("cost", cost);
        return Completion.job(
                kind,
                order.map(it -> it.id().toString()).orElse(null),
                item,
                new Work.Report(number("meter"), cost, null, text("description"), passed, null),
                mended);
    }

    private EventData data() {
        return switch (form.name()) {
            case "register" ->
                new RegistrationFields(form, zone, now).registration(null, items.isEmpty() ? null : items);
            case "swap" ->
                new EventData.MeterReplaced(
                        form.need("oldMeter", form::number),
                        form.need("meter", form::number),
                        form.id("meterId").orElse(null));
            case "reading" ->
                new EventData.MeterRead(
                        form.need("meter", form::number), form.id("meterId").orElse(null));
            case "failure" -> WorkFields.failure(form, null, form.id("item").orElse(null), null);
            case "override" ->
                new EventData.AssetUpdated(null, null, null, null, null, null, null, List.of(override()));
            case "assign" ->
                new EventData.ItemAssigned(
                        form.value("source"),
                        form.value("event"),
                        form.id("item").orElse(null),
                        now,
                        null,
                        null);
            case "retire" -> new EventData.AssetRetired(null);
            default -> throw new InvalidField("", "this is not a form of the page");
        };
    }

    private ItemOverride override() {
        String item = form.needId("item");
        return switch (form.value("departure")) {
            case "absent" -> new ItemOverride(item, true, null);
            case "own" ->
                new ItemOverride(
                        item,
                        null,
                        new FixedInterval(
                                number("interval"), form.whole("months").orElse(null), null));
            default -> new ItemOverride(item, null, null);
        };
    }

    /** A registration that restates nothing else. It would also end a retirement. */
    private EventData lastService(Sql sql, String assetId) {
        Instant time = new RegistrationFields(form, zone, now).lastService(form.need("lastServiceAt", LocalDate.class));
        if (new EventHistory(sql).hasJobSince(assetId, time)) {
            throw new InvalidField(
                    "lastServiceAt", "must be after the last job in the history. If that job is wrong, retract it");
        }
        String classId = new AssetSearch(sql)
                .classInUse(assetId)
                .orElseThrow(() -> new InvalidField("lastServiceAt", "cannot be given for a retired asset"));
        return new EventData.AssetRegistered(classId, null, null, null, null, null, null, time);
    }

    private @Nullable Double number(String field) {
        return form.number(field).orElse(null);
    }

    private @Nullable String text(String field) {
        return form.text(field).orElse(null);
    }
}
