package io.fettle.model.forecast;

import io.fettle.model.policy.FailureMix;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chance that an asset is in a life that began within one step of {@link Renewals}. Times are on that class's clock
 * of wear, and the births are taken as evenly spread over their step.
 */
final class Cohort {
    /** A chance, with E[cost · 1] over it for the costs of each {@link Period} so far, from which variances follow. */
    record Mass(double chance, double monthCost, double yearCost, double totalCost) {

        static final Mass NONE = new Mass(0, 0, 0, 0);
        static final Mass CERTAIN = new Mass(1, 0, 0, 0);

        Mass times(double share) {
            return new Mass(chance * share, monthCost * share, yearCost * share, totalCost * share);
        }

        Mass paying(double cost) {
            double paid = chance * cost;
            return new Mass(chance, monthCost + paid, yearCost + paid, totalCost + paid);
        }

        Mass plus(Mass other) {
            return new Mass(
                    chance + other.chance,
                    monthCost + other.monthCost,
                    yearCost + other.yearCost,
                    totalCost + other.totalCost);
        }
    }

    /** @param failures those on the way, where they change with the age */
    record Ends(Mass failed, Mass planned, FailureMix.Expected failures) {}

    final double risk;

    /** Absent where every life that ends before it is due ends in a failure. */
    final CallIns.@Nullable Life watched;

    private final LifeHazard hazard;
    private final DoubleUnaryOperator survival;
    private final double firstBirth;
    private final double lastBirth;
    private final double plannedAge;
    private Mass mass;
    private double aliveShare = 1;
    private double plannedShare;

    /** Where failures change with the age: what one of its lives can expect up to {@link #summedAge}, and what all of them have had. */
    private FailureMix.Expected summed = FailureMix.Expected.NONE;

    private double summedAge;
    private FailureMix.Expected counted = FailureMix.Expected.NONE;

    Cohort(
            Mass mass,
            double risk,
            LifeHazard hazard,
            double firstBirth,
            double lastBirth,
            double plannedAge,
            CallIns.@Nullable Life watched) {
        this.watched = watched;
        this.mass = mass;
        this.risk = risk;
        this.hazard = hazard;
        survival =
                watched == null ? hazard.survival() : age -> watched.survival().applyAsDouble(Math.max(0, age));
        this.firstBirth = firstBirth;
        this.lastBirth = lastBirth;
        this.plannedAge = plannedAge;
    }

    /** Whether it was born at one known moment, and so is due at one. */
    boolean isSharp() {
        return firstBirth == lastBirth;
    }

    double dueAt() {
        return firstBirth + plannedAge;
    }

    boolean isSpent() {
        return !(mass.chance() > 1e-9);
    }

    double chance() {
        return mass.chance();
    }

    /** The mean age, at that time, of the lives that go on. */
    double ageAt(double time) {
        return Math.max(0, time - (Math.min(lastBirth, Math.max(firstBirth, time - plannedAge)) + lastBirth) / 2);
    }

    void beginMonth(boolean newYear) {
        mass = new Mass(mass.chance(), 0, newYear ? 0 : mass.yearCost(), mass.totalCost());
    }

    /** Runs on to that time, and answers the lives that end meanwhile. */
    Ends runTo(double time) {
        double due = time <= dueAt() ? 0 : isSharp() ? 1 : Math.min(1, (time - dueAt()) / (lastBirth - firstBirth));
        double meanBirthOfRest = (firstBirth + due * (lastBirth - firstBirth) + lastBirth) / 2;
        double planned = due == 0 ? 0 : due * survival.applyAsDouble(plannedAge);
        double endsAsPlanned = Math.min(aliveShare, planned - plannedShare);
        double alive = due == 1
                ? 0
                : Math.min(aliveShare - endsAsPlanned, (1 - due) * survival.applyAsDouble(time - meanBirthOfRest));
        var ends = new Ends(
                mass.times((aliveShare - alive - endsAsPlanned) / aliveShare),
                mass.times(endsAsPlanned / aliveShare),
                watched == null && hazard.mix().varies()
                        ? failuresUpTo(time - meanBirthOfRest, due).times(mass.chance() / aliveShare)
                        : FailureMix.Expected.NONE);
        mass = mass.times(alive / aliveShare);
        aliveShare = alive;
        plannedShare = planned;
        return ends;
    }

    /** @param due the share of its lives that have reached their planned end, while the others are at that age */
    private FailureMix.Expected failuresUpTo(double age, double due) {
        double reached = Math.max(summedAge, Math.min(age, plannedAge));
        summed = summed.plus(hazard.whileItLasts(summedAge, reached).times(survival.applyAsDouble(summedAge)));
        summedAge = reached;
        FailureMix.Expected before = counted;
        counted = due == 0
                ? summed
                : summed.plus(hazard.whileItLasts(reached, plannedAge).times(due * survival.applyAsDouble(reached)));
        return counted.plus(before.times(-1));
    }
}
