package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A PM every {@code interval} of usage or every {@code months}, whichever comes first.
 *
 * @param anchored whether PMs lie on a fixed grid, counted from new or from the last replacement, that early or late
 *     work does not shift; otherwise each counts from the last PM
 */
public record FixedInterval(
        @Nullable Double interval,
        @Nullable Integer months,
        @Nullable Boolean anchored) implements RenewalPolicy {
    /** On a grid, work done within this share of a step before a point counts for that point. */
    private static final double EARLY = 0.25;

    public FixedInterval {
        Require.between("interval", interval, 1e-9, Require.LARGEST);
        Require.between("months", months, 1, 1200);
        if (interval == null && months == null) {
            throw new InvalidField("interval", "is missing: give interval, months or both");
        }
    }

    /** The plan by usage alone, which has no action for a rule that is only in months: see {@link #deadline}. */
    @Override
    public Answer optimum(Situation situation) {
        if (interval == null) {
            return new Answer(Verdict.FIXED, List.of(), Measures.NONE);
        }
        Answer ruled = every(situation, interval);
        AssetState state = situation.state();
        double served = Math.floor(Math.max(0, state.age() - state.sincePm()) / interval + EARLY);
        return onGrid() ? ruled.with(List.of(Action.pmAt((served + 1) * interval - state.age()))) : ruled;
    }

    @Override
    public boolean needsLifetime() {
        return false;
    }

    @Override
    public boolean fixesInterval() {
        return true;
    }

    @Override
    public Optional<Double> gridTolerance() {
        return onGrid() ? Optional.of(EARLY) : Optional.empty();
    }

    @Override
    public String describe(Answer best, Words words) {
        return "a PM is done " + inWords(words);
    }

    /** Such as "every 5,000 km or 6 months". */
    public String inWords(Words words) {
        return "every "
                + Stream.concat(
                                Stream.ofNullable(interval).map(words::usage),
                                Stream.ofNullable(months).map(count -> count + (count == 1 ? " month" : " months")))
                        .collect(Collectors.joining(" or "))
                + (onGrid() ? " on a fixed grid" : "");
    }

    @Override
    public Optional<ZonedDateTime> deadline(ZonedDateTime lifeStart, ZonedDateTime lastService) {
        if (months == null) {
            return Optional.empty();
        }
        if (!onGrid()) {
            return Optional.of(lastService.plusMonths(months));
        }
        // Every point is counted from the start, so that a grid on the 31st does not drift to the 28th.
        ZonedDateTime countsUntil = lastService.plusDays(Math.round(EARLY * months * Limits.DAYS_A_MONTH));
        long step = Math.max(1, ChronoUnit.MONTHS.between(lifeStart, countsUntil) / months);
        while (!lifeStart.plusMonths(step * months).isAfter(countsUntil)) {
            step++;
        }
        return Optional.of(lifeStart.plusMonths(step * months));
    }

    @Override
    public FixedInterval inUsage(@Nullable Double usagePerDay) {
        if (months == null || (usagePerDay == null && interval != null)) {
            return this;
        }
        double usage = months
                * Limits.DAYS_A_MONTH
                * Require.present("usagePerDay", usagePerDay, "it turns months into usage");
        return new FixedInterval(
                Math.max(1e-9, Math.min(usage, requireNonNullElse(interval, Require.LARGEST))), null, anchored);
    }

    private boolean onGrid() {
        return Boolean.TRUE.equals(anchored);
    }
}
