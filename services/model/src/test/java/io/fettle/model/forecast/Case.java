package io.fettle.model.forecast;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An asset to forecast for the year 2026. Unless a test says otherwise it is new, runs 10 hours a day, and has H(t) = (t / 1000)². */
final class Case {
    static final ZonedDateTime NOW = ZonedDateTime.parse("2026-01-01T00:00Z");
    static final int[] MONTH_STARTS = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    static final double REPAIR = 2500;
    static final double PM = 400;
    static final double REPLACEMENT = 3000;
    static final double MAJOR = 9000;

    Law law = minimal(new Weibull(2, 1000));
    Costs costs = new Costs(REPAIR, PM, REPLACEMENT, MAJOR);
    AssetState state = AssetState.NEW;
    Limits limits;
    List<Law> errors = List.of();
    double riskVariance;
    Timekeeping timekeeping = Timekeeping.ASSUMED;
    double perDay = 10;
    double severity = 1;
    double daysSinceNews;
    boolean paceVaries;
    long seed = 1;
    int months = 12;

    private final Policy policy;
    private final List<Spell> spells = new ArrayList<>();
    private final List<Mission> missions = new ArrayList<>();

    Case(Policy policy) {
        this.policy = policy;
    }

    static Law minimal(Lifetime lifetime) {
        return new Law(lifetime, RepairEffect.MINIMAL, 0);
    }

    static double[] months(Tally tally, Figure figure) {
        return IntStream.range(0, 12).mapToDouble(it -> tally.get(it, figure)).toArray();
    }

    /** A mission that the plan knows of. */
    Case booked(double from, double to, double usage, double strain, String lessee) {
        missions.add(Mission.of(usage, strain));
        return mission(from, to, usage, strain, lessee, true);
    }

    Case assumed(double from, double to, double usage, double strain, String lessee) {
        return mission(from, to, usage, strain, lessee, false);
    }

    private Case mission(double from, double to, double usage, double strain, String lessee, boolean booked) {
        usualUntil(from);
        int index = (int) spells.stream().filter(it -> it.mission() != null).count();
        spells.add(new Spell(day(from), day(to), usage / (to - from), strain, index, lessee, booked));
        return this;
    }

    Tally whole() {
        return tallies().whole();
    }

    Tallies tallies() {
        usualUntil((double) ChronoUnit.DAYS.between(NOW, NOW.plusMonths(months)));
        var situation = new Situation(
                law == null ? null : law.lifetime(),
                costs,
                state,
                severity,
                policy.followsMissions() ? Schedule.of(missions) : Schedule.NONE,
                limits == null ? null : limits.usage());
        var prospect = new Prospect(
                new Prospect.Regime(policy, limits, null),
                policy,
                situation,
                policy.plan(situation),
                NOW,
                NOW,
                spells,
                paceVaries);
        return new Projection(law, errors, riskVariance, timekeeping).of(prospect, new Horizon(NOW, months), seed);
    }

    private void usualUntil(double day) {
        Instant from = spells.isEmpty()
                ? day(-daysSinceNews)
                : spells.get(spells.size() - 1).end();
        if (day(day).isAfter(from)) {
            spells.add(new Spell(from, day(day), policy.followsMissions() ? 0 : perDay, severity, null, null, false));
        }
    }

    private static Instant day(double day) {
        return NOW.toInstant().plus(Duration.ofMinutes(Math.round(day * 1440)));
    }
}
