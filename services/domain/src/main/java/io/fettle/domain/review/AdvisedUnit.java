package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Situation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One clock's history, with what Fettle would have known of it at the start of each leg. */
record AdvisedUnit(Timeline timeline, List<Known> known) {
    /**
     * @param state the real one, under that period's law, with its risk factor
     * @param severity its mean so far
     * @param limit the most usage between services, with months counted at its pace so far
     */
    record Known(
            PastAdvice.Period period,
            AssetState state,
            double severity,
            @Nullable Double limit,
            boolean advised) {
        Situation situation(AssetState of) {
            return period.spec()
                    .situation(of.withRiskFactor(state.riskFactor()), severity)
                    .limitedTo(limit);
        }
    }

    /** The real wear under one law, and the failures of the present life against those that it expects. */
    private static final class Fold {
        private final ClassSpec spec;
        private AssetState state = AssetState.NEW;
        private double expected;
        private int seen;

        Fold(ClassSpec spec) {
            this.spec = spec;
        }

        void add(Leg leg) {
            expected += leg.isWatched() ? leg.failures(spec, state, leg.usage()) : 0;
            seen += leg.fails(spec) ? 1 : 0;
            state = leg.through(spec, state);
        }

        AssetState withRisk(@Nullable Double shape) {
            return shape == null
                    ? state
                    : state.withRiskFactor(Math.max(1e-6, Math.min(1e6, (shape + seen) / (shape + expected))));
        }
    }

    /** @param timeline cut where the periods begin */
    static AdvisedUnit of(Timeline timeline, NavigableMap<Instant, PastAdvice.Period> periods) {
        List<Leg> legs = timeline.legs();
        List<Known> known = new ArrayList<>(legs.size());
        PastAdvice.Period period = periods.firstEntry().getValue();
        var fold = new Fold(period.spec());
        int lifeStart = 0;
        double usage = 0;
        double strain = 0;
        boolean hired = false;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            Map.Entry<Instant, PastAdvice.Period> latest = periods.floorEntry(leg.from());
            if (latest != null && !latest.getKey().equals(period.from())) {
                period = latest.getValue();
                fold = new Fold(period.spec());
                legs.subList(lifeStart, i).forEach(fold::add);
            }
            ClassSpec spec = period.spec();
            // The first leg is the usage that the asset came with.
            usage += i == 0 ? 0 : leg.usage();
            strain += i == 0 ? 0 : leg.usage() * leg.step().run().severityUnder(spec);
            double days = Days.between(legs.get(0).from(), leg.until());
            known.add(new Known(
                    period,
                    fold.withRisk(period.riskShape()),
                    usage > 0 ? strain / usage : 1,
                    limitOf(spec, usage > 0 && days > 0 ? usage / days : 0),
                    period.advises()
                            && leg.isWatched()
                            && (hired || !spec.policy().followsMissions())));
            fold.add(leg);
            hired |= leg.step().kind() == Step.Kind.MISSION;
            if (leg.step().kind() == Step.Kind.REPLACEMENT) {
                lifeStart = i + 1;
                fold = new Fold(spec);
            }
        }
        return new AdvisedUnit(timeline, known);
    }

    private static @Nullable Double limitOf(ClassSpec spec, double perDay) {
        Limits limits = spec.ownLimits();
        return limits == null ? null : perDay > 0 ? Double.valueOf(limits.inUsage(perDay)) : limits.usage();
    }

    List<Leg> legs() {
        return timeline.legs();
    }

    /** The indexes of the legs that Fettle had advice for. */
    IntStream advised() {
        return IntStream.range(0, known.size()).filter(i -> known.get(i).advised());
    }
}
