package io.fettle.gateway.page.hires;

import io.fettle.domain.hire.Rental;
import io.fettle.gateway.assets.TypedEvents;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a form of the desk comes to.
 *
 * @param assetId the machine to show next
 * @param missionId the hire to show next; absent for all of the machine's
 * @param isDone whether the machine has become what the notice says
 */
record DeskStep(
        List<TypedEvents.Fact> facts,
        String assetId,
        @Nullable String missionId,
        String notice,
        Predicate<DeskMachine> isDone) {

    /** One after which that hire is in that phase. */
    static DeskStep leaving(
            List<TypedEvents.Fact> facts, DeskMachine machine, String missionId, Rental.Phase phase, String notice) {
        boolean open = phase == Rental.Phase.BOOKED || phase == Rental.Phase.RUNNING;
        return new DeskStep(
                facts,
                machine.id(),
                missionId,
                notice,
                after -> after.hires()
                        .find(missionId)
                        .map(it -> it.phase() == phase)
                        .orElse(!open));
    }
}
