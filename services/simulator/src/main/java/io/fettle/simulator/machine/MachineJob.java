package io.fettle.simulator.machine;

import io.fettle.model.policy.ActionKind;
import org.jspecify.annotations.Nullable;

/**
 * Work that a machine is to get: at a meter or on a day, whichever comes first, or else in a gap between missions.
 *
 * @param orderId the work order that it answers
 */
public record MachineJob(
        ActionKind kind,
        When when,
        @Nullable Double effectiveness,
        @Nullable String orderId) {
    public sealed interface When {}

    /** Either may be infinite. */
    public record At(double meter, double day) implements When {}

    /** @param missionId absent for whichever comes next */
    public record Before(@Nullable String missionId) implements When {}
}
