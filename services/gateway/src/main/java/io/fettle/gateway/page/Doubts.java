package io.fettle.gateway.page;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.asset.TrackedMeter;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.usage.meter.MeterBounds;
import io.fettle.gateway.http.PageForm;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what is doubtful in the meters and costs that a form gives for one asset, to {@link #confirm} them in one question. No
 * sentence depends on the time of asking, so that a yes still holds when the form comes again.
 */
public final class Doubts {
    /** Much of the world writes 1250 so. */
    private static final Pattern POINT_OF_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");

    /** How many times its price a planned job may cost, or how many times less. */
    private static final double PLANNED_SPREAD = 5;

    private static final double REPAIR_SPREAD = 10;

    /** How many times its usual pace an asset may run at, over more than a day. */
    private static final double PACE_SPREAD = 10;

    private final PageForm form;
    private final Optional<PlanningSubject> machine;
    private final List<String> found = new ArrayList<>();

    /** @param machine empty where nothing is known of it, and only the way that numbers are written can be judged */
    public Doubts(PageForm form, Optional<PlanningSubject> machine) {
        this.form = form;
        this.machine = machine;
    }

    /** Of the main meter, as it stood at that time. A blank field raises no doubt. */
    public Doubts meter(String field, Instant time) {
        return meter(field, null, time);
    }

    /** @param meterId absent for the main meter */
    public Doubts meter(String field, @Nullable String meterId, Instant time) {
        form.number(field)
                .filter(it -> it >= 0 && isPlain(field))
                .ifPresent(value -> machine.flatMap(it -> meterOf(it, meterId))
                        .flatMap(it -> doubtOf(it, value, time))
                        .ifPresent(found::add));
        return this;
    }

    /** Of each further meter, in the field that has its id after that prefix. */
    public Doubts otherMeters(String prefix, Instant time) {
        machine.ifPresent(it -> it.spec().otherMeters().forEach(other -> meter(prefix + other.id(), other.id(), time)));
        return this;
    }

    /** @param item the id of the item or the position that the job is for; absent for the machine as a whole */
    public Doubts cost(String field, JobKind kind, @Nullable String item) {
        Optional<ClassSpec> priced = item == null
                ? machine.map(PlanningSubject::spec)
                : machine.flatMap(it -> it.asset().others().item(item)).map(TrackedItem::spec);
        return cost(
                field, priced.flatMap(it -> it.priceOf(kind)), kind == JobKind.REPAIR ? REPAIR_SPREAD : PLANNED_SPREAD);
    }

    /** @param expected empty where nothing tells what it should be */
    public Doubts cost(String field, Optional<Double> expected) {
        return cost(field, expected, PLANNED_SPREAD);
    }

    /** Of a number that has nothing to be held against. */
    public Doubts number(String field) {
        return cost(field, Optional.empty());
    }

    /** @param doubt a whole sentence, in the page's words */
    public Doubts also(String doubt) {
        found.add(doubt);
        return this;
    }

    public List<String> list() {
        return List.copyOf(found);
    }

    /** @see PageForm#confirm */
    public void confirm() {
        form.confirm(list());
    }

    private Doubts cost(String field, Optional<Double> expected, double spread) {
        form.number(field)
                .filter(it -> it > 0 && isPlain(field))
                .ifPresent(cost -> expected.filter(price -> price > 0 && Math.max(cost / price, price / cost) >= spread)
                        .ifPresent(price -> found.add("The cost, %s, is far %s the usual %s."
                                .formatted(money(cost), cost > price ? "above" : "below", money(price)))));
        return this;
    }

    /** Notes the doubt if it is not. */
    private boolean isPlain(String field) {
        String typed = form.value(field).strip();
        if (!POINT_OF_THOUSANDS.matcher(typed).matches()) {
            return true;
        }
        found.add("%s is read as %s, with a decimal point. If you mean %s, type it without the point."
                .formatted(typed, new BigDecimal(typed).stripTrailingZeros().toPlainString(), typed.replace(".", "")));
        return false;
    }

    private String money(double amount) {
        return machine.map(it -> Shown.money(amount, it.spec().currency())).orElseGet(() -> Shown.number(amount));
    }

    /** A further meter that stands at 0 may never have been read, and its first value can be any. */
    private static Optional<TrackedMeter> meterOf(PlanningSubject machine, @Nullable String meterId) {
        return meterId == null
                ? Optional.of(new TrackedMeter(MeterSpec.MAIN, machine.spec(), machine.asset()))
                : machine.asset().others().meters().stream()
                        .filter(it -> it.id().equals(meterId) && it.counted().usage() > 0)
                        .findFirst();
    }

    private static Optional<String> doubtOf(TrackedMeter meter, double value, Instant time) {
        ClassSpec spec = meter.spec();
        if (spec.followsCalendar()) {
            return Optional.empty();
        }
        Pace pace = meter.counted().pace();
        double last = meter.counted().usage() - meter.counted().meterOffset();
        boolean earlier = time.isBefore(pace.readAt());
        double run = earlier ? last - value : value - last;
        double days = Math.max(1, Math.abs(Days.between(pace.readAt(), time)));
        Double usual = pace.usagePerDay();
        String typed = "The %s, %s, "
                .formatted(
                        meter.id().isEmpty() ? "meter" : "meter " + meter.id(), Shown.usage(value, spec.usageUnit()));
        String known =
                "the %s of %s".formatted(Shown.usage(last, spec.usageUnit()), Shown.moment(pace.readAt(), spec.zone()));
        if (run < -1e-9 * last) {
            return Optional.of(typed
                    + (earlier
                            ? "is above " + known + ", which is later."
                            : "goes back from " + known + ". If the meter was swapped, record the swap first."));
        }
        double most = MeterBounds.mostPerDay(spec);
        if (run > most * days) {
            return Optional.of(typed + "is further from " + known + " than it can run, at "
                    + Shown.usage(most, spec.usageUnit()) + " a day.");
        }
        if (usual != null
                && usual > 0
                && run > MeterBounds.hardDay(spec.usageUnit())
                && run > PACE_SPREAD * usual * days) {
            return Optional.of(typed + "is much further from " + known + " than it runs, at its usual "
                    + Shown.usage(usual, spec.usageUnit())
                    + " a day. It may count only once a later reading bears it out.");
        }
        return Optional.empty();
    }
}
