package io.fettle.domain.ownership;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.model.Require;

/** How old a machine is by the calendar, which is what its resale value goes by. */
public record MachineAge(double years, boolean estimated) {
    /** Less usage than this share of its age is rounding. */
    private static final double ROUNDING = 1e-9;

    public MachineAge {
        Require.between("ageYears", years, 0, 200);
    }

    /**
     * Since its last replacement, or else since its first event. The usage that it came with counts at its present pace.
     *
     * @param first its first step
     */
    public static MachineAge of(PlanningSubject subject, Step first) {
        TrackedAsset asset = subject.asset();
        double age = asset.state().age();
        if (subject.spec().followsCalendar()) {
            return inDays(age, false);
        }
        double before = age - (asset.usage() - first.run().until());
        double perDay = requireNonNullElse(
                asset.pace().usagePerDay(), requireNonNullElse(subject.spec().usagePerDay(), 0.0));
        return before > ROUNDING * age
                ? inDays(Days.between(first.time(), subject.now()) + (perDay > 0 ? before / perDay : 0), true)
                : inDays(Days.between(asset.cycle().lifeStart(), subject.now()), false);
    }

    private static MachineAge inDays(double days, boolean estimated) {
        return new MachineAge(Math.max(0, Math.min(200, days / CostsAhead.DAYS_A_YEAR)), estimated);
    }
}
