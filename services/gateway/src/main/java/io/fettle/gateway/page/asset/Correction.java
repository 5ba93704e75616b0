package io.fettle.gateway.page.asset;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.domain.event.StatedAges;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.store.history.EventLookup;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.history.MovedEvents;
import io.fettle.store.imports.RowItems;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stored event as a form, and that form as the event that replaces it. What the form does not show is kept.
 *
 * @param said the event with what later ones have added to it, such as its item or its whole cost
 */
record Correction(HistoryItem item, EventData said, Optional<AssetClass> owner) {
    static Correction of(HistoryItem item, EventLookup history, Optional<AssetClass> owner) {
        EventData said = new MovedEvents(history.sql(), history.assetId(), List.of(item))
                .of(item)
                .map(it -> RowItems.with(item.data(), it.item()))
                .orElse(item.data());
        if (said instanceof EventData.MaintenanceDone job) {
            for (EventData.MaintenanceRated rating : history.ratingsOf(item)) {
                job = job.with(rating);
            }
            said = job;
        }
        return new Correction(item, said, owner);
    }

    /** What an order's completion has sent is amended on that order. A job that did not pass has a repair that names it. */
    static boolean isPossible(HistoryItem item) {
        EventData data = item.data();
        return !item.source().equals(Event.OWN_SOURCE)
                && (data instanceof EventData.FailureOccurred
                        || (data instanceof EventData.MaintenanceDone job && !job.wasFailed())
                        || data instanceof EventData.MeterRead
                        || data instanceof EventData.MeterReplaced
                        || data instanceof EventData.AssetRegistered);
    }

    ZoneId zone() {
        return owner.map(it -> it.spec().zone()).orElse(ZoneId.of("UTC"));
    }

    /** It has each field that is to be shown, if only as a blank. */
    PageForm stored() {
        Map<String, String> fields = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> put = (field, value) -> fields.put(field, text(value));
        put.accept("meter", said.meter());
        if (said instanceof EventData.AssetRegistered it) {
            Double meter = it.meter();
            Double since = it.sincePm();
            put.accept("classId", it.classId());
            put.accept("name", it.name());
            put.accept("depot", it.depot());
            put.accept("age", it.age());
            if (since == null || (meter != null && since <= meter)) {
                put.accept(
                        "serviceMeter", since == null || meter == null ? null : Figures.significant(meter - since, 12));
            } else {
                put.accept("sincePm", since);
            }
            put.accept("virtualAge", Objects.equals(it.virtualAge(), since) ? null : it.virtualAge());
            put.accept(
                    "lastServiceAt",
                    it.lastServiceAt() == null ? null : LocalDate.ofInstant(it.lastServiceAt(), zone()));
        } else {
            put.accept("time", PageForm.typed(item.time(), zone()));
        }
        if (said instanceof EventData.FailureOccurred it) {
            put.accept("kind", requireNonNullElse(it.kind(), EventData.FailureKind.MINOR));
            put.accept("description", it.description());
            put.accept("cost", it.cost());
            put.accept("cause", requireNonNullElse(it.cause(), EventData.FailureCause.WEAR));
            put.accept("payer", requireNonNullElse(it.payer(), Payer.OWNER));
            put.accept("down", it.leavesDown() ? "on" : null);
            put.accept("repaired", Boolean.TRUE.equals(it.repaired()) ? "on" : null);
        } else if (said instanceof EventData.MaintenanceDone it) {
            if (it.workOrderId() == null && it.failure() == null) {
                put.accept("kind", it.kind());
            }
            put.accept("description", it.description());
            put.accept("cost", it.billed());
            put.accept("payer", it.payer());
            if (it.kind() == JobKind.PM) {
                put.accept("effectiveness", it.effectiveness());
            }
        } else if (said instanceof EventData.MeterReplaced it) {
            put.accept("oldMeter", it.oldMeter());
        }
        return PageForm.EMPTY.with(fields);
    }

    /** The form shows no seconds, so a time that is left alone stays exact. */
    Instant time(PageForm form) {
        return form.agreesWith(stored(), "time") ? item.time() : form.need("time", it -> form.time(it, zone()));
    }

    EventData data(PageForm form) {
        if (said instanceof EventData.FailureOccurred it) {
            return WorkFields.failure(form, it.meterId(), it.item(), it.keyAs(item.source(), item.id()));
        } else if (said instanceof EventData.MaintenanceDone it) {
            return job(it, form);
        } else if (said instanceof EventData.AssetRegistered it) {
            return registration(it, form);
        }
        Double meter = form.need("meter", form::number);
        return said instanceof EventData.MeterReplaced
                ? new EventData.MeterReplaced(form.need("oldMeter", form::number), meter, said.meterId())
                : new EventData.MeterRead(meter, said.meterId());
    }

    /** The cost that is typed is the whole, and the job goes on replacing the estimate of its failure. */
    private static EventData job(EventData.MaintenanceDone old, PageForm form) {
        JobKind kind = form.as("kind", JobKind.class).orElse(old.kind());
        Double cost = form.number("cost").orElse(null);
        boolean mends = old.failure() != null;
        Require.notNegative("cost", mends ? cost : null);
        double estimate = old.wholeCost() == null || old.cost() == null || !mends ? 0 : old.wholeCost() - old.cost();
        return new EventData.MaintenanceDone(
                kind,
                form.has("effectiveness") ? WorkFields.effectiveness(form, kind) : old.effectiveness(),
                cost == null ? null : Double.valueOf(cost - estimate),
                old.workOrderId(),
                form.text("description").orElse(null),
                form.number("meter").orElse(null),
                mends ? cost : null,
                old.failure(),
                old.meterId(),
                old.item(),
                old.passed(),
                form.as("payer", Payer.class).orElse(null),
                old.corrects());
    }

    private EventData registration(EventData.AssetRegistered old, PageForm form) {
        double shift = form.number("meter")
                .filter(it -> item.source().equals(EventForms.SOURCE))
                .map(it -> it - requireNonNullElse(old.meter(), it))
                .orElse(0.0);
        List<ItemAges> items = old.items() == null
                ? null
                : old.items().stream().map(it -> shifted(it, shift)).toList();
        var typed = new RegistrationFields(form, zone(), item.time()).registration(old.meterId(), items);
        // The form shows only the day of the last service, and a blank for a wear that was left to follow the age.
        boolean wearLeftOut = old.sincePm() != null
                && old.virtualAge() == null
                && form.text("virtualAge").isEmpty();
        return new EventData.AssetRegistered(
                typed.classId(),
                typed.name(),
                typed.depot(),
                typed.meter(),
                typed.age(),
                wearLeftOut ? null : typed.virtualAge(),
                typed.sincePm(),
                form.agreesWith(stored(), "lastServiceAt") ? old.lastServiceAt() : typed.lastServiceAt(),
                typed.meterId(),
                items);
    }

    /** A page asks for the meter at an item's last service, which stays as it was typed when the meter at the registration changes. */
    private ItemAges shifted(ItemAges stated, double shift) {
        StatedAges ages = stated.ages();
        Optional<ItemClock> clock = owner.flatMap(
                        it -> it.programme().named(stated.id()).stream().findFirst())
                .filter(it -> Objects.equals(it.item().meter(), said.meterId()));
        if (shift == 0 || ages.sincePm() == null || clock.isEmpty()) {
            return stated;
        }
        double since = ages.sincePm() + shift;
        if (since < 0) {
            throw new InvalidField(
                    "meter",
                    "must not be below the meter at the last service of "
                            + clock.get().label());
        }
        return new ItemAges(
                stated.id(), new StatedAges(ages.age() == null ? null : since, since, since, ages.lastServiceAt()));
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Figures.plain(number);
        }
        return value instanceof Enum<?> constant ? Shown.key(constant) : Objects.toString(value, "");
    }
}
