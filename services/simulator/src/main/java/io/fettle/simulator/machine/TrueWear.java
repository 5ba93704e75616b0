package io.fettle.simulator.machine;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import org.jspecify.annotations.Nullable;

/**
 * The true wear of a machine, from new until it is replaced. It has its own arithmetic and not the model's, so that a
 * mistake in either shows.
 */
final class TrueWear {
    private final Lifetime law;
    private final double risk;
    private double age;
    private double sincePm;
    private double offset;
    private double wearAtLastAction;

    /** Its wear is kept as the usage that would have caused it at the severity that it last ran at. */
    private double strained;

    private double severity = 1;

    /** @param worn its usage so far, with no PM in it */
    TrueWear(Lifetime law, double risk, double worn) {
        this.law = law;
        this.risk = risk;
        age = worn;
        sincePm = worn;
        strained = worn;
    }

    double age() {
        return age;
    }

    /** At the severity that it last ran at. */
    double functionalAge() {
        return strained;
    }

    double sincePm() {
        return sincePm;
    }

    /** For pricing a job. */
    AssetState state() {
        double wear = seenAt(1);
        return new AssetState(age, wear, sincePm, offset, 1, Math.max(0, wear - wearAtLastAction));
    }

    void workAt(double other) {
        strained = seenAt(other);
        severity = other;
    }

    /** @param working the share of PMs that work */
    double failuresIn(double usage, double working) {
        double maintained = law.cumulativeHazard(strained + usage) - law.cumulativeHazard(strained) + offset * usage;
        double neglected = working == 1 ? 0 : law.cumulativeHazard(age + usage) - law.cumulativeHazard(age);
        return risk * severity * (working * maintained + (1 - working) * neglected);
    }

    void run(double usage) {
        age += usage;
        sincePm += usage;
        strained += usage;
    }

    void repair(RepairEffect effect, double effectiveness) {
        if (effect != RepairEffect.MINIMAL) {
            relieve(effectiveness, effect == RepairEffect.KIJIMA_1);
        }
    }

    void maintain(PmEffect effect, @Nullable Double effectiveness) {
        sincePm = 0;
        if (effect instanceof PmEffect.Kijima1 recent) {
            relieve(requireNonNullElse(effectiveness, recent.effectiveness()), true);
        } else if (effect instanceof PmEffect.Kijima2 whole) {
            relieve(requireNonNullElse(effectiveness, whole.effectiveness()), false);
        } else if (effect instanceof PmEffect.Perfect) {
            relieve(requireNonNullElse(effectiveness, 1.0), false);
        } else {
            double before = law.hazard(seenAt(1));
            Double restoration = effect instanceof PmEffect.Canfield canfield ? canfield.restoration() : null;
            relieve(requireNonNullElse(restoration, 1.0), restoration != null);
            offset = effect instanceof PmEffect.Residual residual
                    ? residual.residualHazard() * age
                    : offset + (law.wearsOut() ? Math.max(0, before - law.hazard(strained)) : 0);
        }
    }

    private void relieve(double share, boolean ofRecentWear) {
        workAt(1);
        strained -= share * (strained - (ofRecentWear ? wearAtLastAction : 0));
        wearAtLastAction = strained;
    }

    /** The usage that gives the same expected failures at another severity. */
    private double seenAt(double other) {
        double failures = other == severity ? 0 : severity * law.cumulativeHazard(strained);
        return failures > 0 ? law.ageOfHazard(failures / other) : strained;
    }
}
