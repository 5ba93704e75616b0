package io.fettle.gateway.page.asset;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Digest;
import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemAges;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The form that gives the date and the meter of each item's last service, for those that the history lacks. */
record LastServices(PlanningSubject machine) {

    /** The form for the date of the machine's own last service, as it is stored. */
    static PageForm ofMachine(PlanningSubject machine) {
        return PageForm.EMPTY
                .named("last-service")
                .orElse(
                        "lastServiceAt",
                        new LastServices(machine).dateOf(machine).orElse(null));
    }

    PageForm stored() {
        PageForm form = PageForm.EMPTY.named("last-services");
        for (TrackedItem item : machine.asset().others().items()) {
            Optional<PlanningSubject> clock = machine.of(item);
            form = form.orElse("date-" + item.id(), clock.flatMap(this::dateOf).orElse(null))
                    .orElse(
                            "meter-" + item.id(),
                            clock.flatMap(LastServices::meterOf)
                                    .map(it -> BigDecimal.valueOf(it)
                                            .stripTrailingZeros()
                                            .toPlainString())
                                    .orElse(null));
        }
        return form;
    }

    /** A registration for each meter that has a changed row. It repeats that meter's latest value, so that the ages count from there. */
    List<Event> events(PageForm sent) {
        PageForm form = sent.onto(stored());
        if (machine.asset().status() == AssetStatus.RETIRED) {
            throw new Conflict("The asset is retired.");
        }
        Map<String, List<TrackedItem>> byMeter = machine.asset().others().items().stream()
                .filter(item -> machine.of(item)
                        .filter(clock -> isChanged(item, clock, form))
                        .isPresent())
                .collect(Collectors.groupingBy(it -> it.clock().item().meterId(), TreeMap::new, Collectors.toList()));
        if (byMeter.isEmpty()) {
            throw new Conflict("No date or meter was changed.");
        }
        return byMeter.values().stream().map(items -> event(items, form)).toList();
    }

    private Event event(List<TrackedItem> items, PageForm form) {
        TrackedAsset counted = items.get(0).asset().orElseThrow();
        double meter = items.stream()
                .flatMap(it -> form.number("meter-" + it.id()).stream())
                .reduce(counted.usage() - counted.meterOffset(), Math::max);
        List<ItemAges> ages = items.stream().map(it -> agesOf(it, form, meter)).toList();
        Instant time = ages.stream()
                .flatMap(it -> Stream.ofNullable(it.ages().lastServiceAt()))
                .reduce(counted.asOf().plusMillis(1), Days::latest);
        String meterId = items.get(0).clock().item().meter();
        boolean metered = ages.stream().anyMatch(it -> it.ages().sincePm() != null);
        return new Event(
                EventForms.SOURCE,
                HexFormat.of()
                        .formatHex(Digest.of(machine.asset().id() + "\n" + meterId + "\n" + form.asSent()), 0, 16),
                machine.asset().id(),
                metered ? time : Days.latest(time, machine.now()),
                new EventData.AssetRegistered(
                        machine.asset().classId(),
                        null,
                        null,
                        metered ? meter : null,
                        null,
                        null,
                        null,
                        null,
                        meterId,
                        ages));
    }

    private ItemAges agesOf(TrackedItem item, PageForm form, double meterNow) {
        ItemAges ages =
                TypedService.of(form, item.id(), item.spec(), machine.now()).agesAt(meterNow);
        if (item.asset().orElseThrow().cycle().jobs() > 0) {
            throw new InvalidField(
                    "date-" + item.id(),
                    "comes from a job in the history. If that job is wrong, retract it; record a later one as a job");
        }
        return ages;
    }

    private boolean isChanged(TrackedItem item, PlanningSubject clock, PageForm form) {
        Optional<LocalDate> date = form.as("date-" + item.id(), LocalDate.class);
        Optional<Double> meter = form.number("meter-" + item.id());
        return (date.isPresent() && !date.equals(dateOf(clock)))
                || (meter.isPresent() && !meter.equals(meterOf(clock)));
    }

    private Optional<LocalDate> dateOf(PlanningSubject clock) {
        return clock.asset()
                .cycle()
                .lastService()
                .map(it -> LocalDate.ofInstant(it, machine.spec().zone()));
    }

    private static Optional<Double> meterOf(PlanningSubject clock) {
        return ItemRows.lastMeter(clock).map(it -> Figures.significant(it, 9));
    }
}
