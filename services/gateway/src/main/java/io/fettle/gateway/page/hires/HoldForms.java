package io.fettle.gateway.page.hires;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.EventData;
import io.fettle.domain.hire.Availability;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import java.util.List;
import java.util.Set;

/** The forms that keep a machine from going out, and let it go again. */
record HoldForms(DeskMachine machine, PageForm form) {
    /** What a release ends. */
    private static final Set<Availability.Kind> RELEASED =
            Set.of(Availability.Kind.HELD, Availability.Kind.DOWN, Availability.Kind.RETURN_CHECK);

    static boolean canRelease(DeskMachine machine) {
        return RELEASED.stream().anyMatch(machine.availability()::has);
    }

    DeskStep hold() {
        if (machine.availability().has(Availability.Kind.RETIRED)) {
            throw new Conflict(machine.name() + " is retired.");
        }
        return new DeskStep(
                List.of(fact(new EventData.AssetHeld(form.needText("reason"), null, null))),
                machine.id(),
                null,
                machine.name() + " is held, and is left out of quotes.",
                after -> after.availability().has(Availability.Kind.HELD));
    }

    DeskStep release() {
        if (!canRelease(machine)) {
            throw new Conflict(machine.name() + " is not held, down or waiting for a check.");
        }
        form.confirm(machine.availability().bars().stream()
                .filter(it -> it.kind() != Availability.Kind.HELD && RELEASED.contains(it.kind()))
                .map(it -> it.reason() + " Releasing it lets it go out without that.")
                .toList());
        return new DeskStep(
                List.of(fact(new EventData.AssetReleased(null, null))),
                machine.id(),
                null,
                machine.name() + " is released.",
                after -> !canRelease(after));
    }

    private TypedEvents.Fact fact(EventData data) {
        return new TypedEvents.Fact(machine.id(), machine.now(), data);
    }
}
