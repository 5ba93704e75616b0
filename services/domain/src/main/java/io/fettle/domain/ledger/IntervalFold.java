package io.fettle.domain.ledger;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.usage.LastStep;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through the steps of one clock, and tells how far past a fixed interval each service was done. */
final class IntervalFold {
    /** @param overrun absent where the service before it is not known */
    record Service(Optional<Double> overrun) {}

    private final FixedInterval rule;
    private final ZoneId zone;
    private LastStep last = LastStep.NONE;
    private boolean broken;
    private boolean serviced;
    private double servicedAtAge;
    private Instant lifeStart = Instant.EPOCH;

    /** Absent after a registration, whose step holds no date. */
    private Optional<Instant> servicedAt = Optional.empty();

    private IntervalFold(FixedInterval rule, ZoneId zone) {
        this.rule = rule;
        this.zone = zone;
    }

    /** Empty for a clock that has no interval. */
    static Optional<IntervalFold> of(ClassSpec spec, @Nullable Policy own) {
        return ServiceOutcome.intervalOf(spec, own).map(it -> new IntervalFold(it, spec.zone()));
    }

    /** Empty unless the step ends in a service. A replacement after a breakdown is none, and nor is a second job of one moment. */
    Optional<Service> add(Step step) {
        double age = last.age() + (step.run().until() - last.usage());
        Step.Effect effect = step.effect();
        AssetState restated = effect == null ? null : effect.restated();
        Optional<Service> service = Optional.empty();
        if (step.number() == 0) {
            lifeStart = step.time();
            servicedAt = Optional.of(step.time());
        }
        broken |= step.kind().isMajor() && !(serviced && servicedAt.equals(Optional.of(step.time())));
        if (restated != null) {
            servicedAtAge = restated.age() - restated.sincePm();
            servicedAt = restated.sincePm() == 0 ? Optional.of(step.time()) : Optional.empty();
        } else if (step.kind() == Step.Kind.REPLACEMENT
                || (step.kind() == Step.Kind.PM && (effect == null || !effect.doesNothing()))) {
            if (!broken && !(serviced && age == servicedAtAge && servicedAt.equals(Optional.of(step.time())))) {
                boolean known = serviced || (step.run().watched() && age > servicedAtAge);
                service = Optional.of(new Service(known ? overrun(age, step.time()) : Optional.empty()));
            }
            boolean replaced = step.kind() == Step.Kind.REPLACEMENT;
            broken &= !replaced;
            serviced = true;
            servicedAtAge = replaced ? 0 : age;
            servicedAt = Optional.of(step.time());
            lifeStart = replaced ? step.time() : lifeStart;
        }
        last = last.after(step);
        return service;
    }

    /** The greater of those by usage and by months, since whichever comes first is due. */
    private Optional<Double> overrun(double age, Instant time) {
        Optional<Double> byUsage = Optional.ofNullable(rule.interval()).map(interval -> {
            double due = rule.gridTolerance()
                    .map(early -> (Math.floor(servicedAtAge / interval + early) + 1) * interval)
                    .orElse(servicedAtAge + interval);
            return ServiceOutcome.overrun(age - due, interval);
        });
        Optional<Double> byMonths =
                servicedAt.flatMap(since -> rule.deadline(lifeStart.atZone(zone), since.atZone(zone))
                        .map(due -> ServiceOutcome.overrun(
                                Days.between(due.toInstant(), time), Days.between(since, due.toInstant()))));
        return Stream.concat(byUsage.stream(), byMonths.stream()).max(Double::compare);
    }
}
