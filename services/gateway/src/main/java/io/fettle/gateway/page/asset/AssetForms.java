package io.fettle.gateway.page.asset;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemOverride;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Pages;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.EventLookup;
import jakarta.enterprise.context.RequestScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries out the forms of an asset's page. Each is refused, or asked about, unless it will do what it says. */
@RequestScoped
class AssetForms {
    private static final Recording NO_CHANGE = new Recording(List.of(), "Nothing was changed.");

    private final Pages pages;
    private final Database database;
    private final Assets assets;
    private final Subjects subjects;
    private final Classes classes;
    private final Adviser adviser;

    AssetForms(Pages pages, Database database, Assets assets, Subjects subjects, Classes classes, Adviser adviser) {
        this.pages = pages;
        this.database = database;
        this.assets = assets;
        this.subjects = subjects;
        this.classes = classes;
        this.adviser = adviser;
    }

    Recording recording(String id, PageForm form) {
        assets.requireHeardOf(id);
        return switch (form.name()) {
            case "retract" -> mend(id, it -> it.retract(form));
            case "restore" -> mend(id, it -> it.restore(it.require(form)));
            case "delete" -> delete(id, form);
            case "undelete" -> mend(id, Mistakes::restoreAsset);
            case "details" -> details(subject(id), form);
            case "swapped" -> swapped(subject(id), form);
            case "last-services" -> Recording.of(new LastServices(subject(id)).events(form));
            default -> record(subject(id), form);
        };
    }

    private Recording mend(String id, Function<Mistakes, Recording> step) {
        return database.snapshot(sql -> step.apply(new Mistakes(new EventLookup(sql, id), pages.now())));
    }

    private Recording delete(String id, PageForm form) {
        if (subjects.find(id)
                .filter(it ->
                        it.asset().mission() != null || !it.asset().bookings().isEmpty())
                .isPresent()) {
            form.confirm(List.of("The asset is on hire or booked. Its hires go with it."));
        }
        return mend(id, Mistakes::deleteAsset);
    }

    private Recording details(PlanningSubject machine, PageForm form) {
        var details = new AssetDetails(machine, classes.catalog());
        return database.snapshot(sql -> details.change(form, sql))
                .map(it -> Recording.of(
                        List.of(typed(machine, form).eventOf(machine.asset().id(), pages.now(), it))))
                .orElse(NO_CHANGE);
    }

    /** Answers the question that the page showed, if it is still open. */
    private Recording swapped(PlanningSubject machine, PageForm form) {
        String id = machine.asset().id();
        Instant time = form.need("at", Instant.class);
        return assets.get(id).allRestarts().stream()
                .filter(it -> it.time().equals(time) && form.id("meterId").equals(Optional.ofNullable(it.meterId())))
                .findFirst()
                .map(it -> new Recording(
                        List.of(typed(machine, form)
                                .eventOf(
                                        id,
                                        time,
                                        new EventData.MeterReplaced(it.oldMeter(), it.meter(), it.meterId()))),
                        "The swap is recorded. To take it back, retract it in the history."))
                .orElse(new Recording(List.of(), "Nothing was changed: that question has been settled."));
    }

    private Recording record(PlanningSubject machine, PageForm form) {
        boolean retired = machine.asset().status() == AssetStatus.RETIRED;
        if (form.name().equals(retired ? "retire" : "return")) {
            return new Recording(List.of(), retired ? "It is retired already." : "It is in service already.");
        }
        if (form.name().equals("last-service")) {
            PageForm stored = LastServices.ofMachine(machine);
            if (form.onto(stored).agreesWith(stored, "lastServiceAt")) {
                return NO_CHANGE;
            }
        }
        List<Event> events = typed(machine, form).eventsFor(machine.asset().id(), database);
        doubts(machine, form, events.get(0)).confirm();
        return Recording.of(events);
    }

    private Doubts doubts(PlanningSubject machine, PageForm form, Event event) {
        var doubts = new Doubts(form, Optional.of(machine));
        EventData data = event.data();
        if (data instanceof EventData.MeterRead || data instanceof EventData.MeterReplaced) {
            requireRead(machine.spec(), data.meterId());
        }
        if (data instanceof EventData.MeterReplaced) {
            return doubts.meter("oldMeter", data.meterId(), event.time()).number("meter");
        }
        if (data instanceof EventData.AssetUpdated update && update.items() != null) {
            update.items().forEach(it -> check(machine, it, doubts));
        }
        WorkFields.jobFor(data).ifPresent(kind -> doubts.cost("cost", kind, data.item()));
        return doubts.meter("meter", data.meterId(), event.time()).otherMeters(EventForms.OTHER_METER, event.time());
    }

    private static void requireRead(ClassSpec spec, @Nullable String meterId) {
        UsageUnit unit = meterId == null
                ? spec.usageUnit()
                : spec.meter(meterId)
                        .orElseThrow(() -> new InvalidField("meterId", "is no longer a meter of its class"))
                        .unit();
        if (unit == UsageUnit.DAYS) {
            throw new InvalidField("meterId", "counts days, which follow the calendar and are not read");
        }
    }

    private void check(PlanningSubject machine, ItemOverride override, Doubts doubts) {
        adviser.check(machine.asset().id(), override);
        machine.asset()
                .others()
                .item(override.id())
                .filter(item -> item.asset()
                        .map(TrackedAsset::policy)
                        .filter(own -> override.policy() != null && !own.equals(override.policy()))
                        .isPresent())
                .ifPresent(
                        it -> doubts.also(it.clock().label() + " has its own policy already. This one replaces it."));
    }

    private EventForms typed(PlanningSubject machine, PageForm form) {
        return new EventForms(form, machine.spec().zone(), pages.now());
    }

    private PlanningSubject subject(String id) {
        return subjects.find(id)
                .orElseThrow(() -> new Conflict("The asset is deleted, or its ages cannot be derived."));
    }
}
