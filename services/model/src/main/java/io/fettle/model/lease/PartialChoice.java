package io.fettle.model.lease;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The PMs chosen up to some gap, as a chain that searches share the start of.
 *
 * @param worn the virtual age that they lead to
 * @param time their downtime
 * @param effectiveness that of the last gap's PM, or {@link LeaseProblem#NONE}
 */
record PartialChoice(
        double worn,
        double time,
        double cost,
        double effectiveness,
        @Nullable PartialChoice before) {
    static PartialChoice start(LeaseProblem lease) {
        return new PartialChoice(lease.start, 0, 0, LeaseProblem.NONE, null);
    }

    boolean beats(PartialChoice other) {
        return worn <= other.worn && time <= other.time;
    }

    /** The whole choice, once this has reached the last gap. */
    double[] completed(LeaseProblem lease) {
        double[] choice = lease.nothing();
        PartialChoice path = this;
        for (int gap = lease.size - 1; gap >= 0; gap--) {
            choice[gap] = path.effectiveness;
            path = requireNonNull(path.before);
        }
        return choice;
    }
}
