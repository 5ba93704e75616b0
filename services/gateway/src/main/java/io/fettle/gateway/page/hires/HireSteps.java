package io.fettle.gateway.page.hires;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.event.EventData;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.assets.SwapFinder;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms that take a hire through its life: its start, a swap of its machine, and its end. */
record HireSteps(Desk desk, DeskMachine machine, Rental hire, PageForm form) {
    DeskStep start() {
        require(Rental.Phase.BOOKED);
        Instant time = time(lastChangeOfHands(machine), "the machine's last hire began or ended");
        Doubts doubts = doubts(machine).meter("meter", time);
        HireDoubts.sending(machine, ref(), requireNonNull(hire.until())).forEach(doubts::also);
        doubts.confirm();
        // A start that is dated before its booking was entered would else know neither duty nor lessee.
        var started =
                new EventData.MissionStarted(ref(), BookingForm.dutyOf(machine, hire), hire.lessee(), meter("meter"));
        return DeskStep.leaving(
                List.of(fact(machine, time, started)), machine, ref(), Rental.Phase.RUNNING, ref() + " has started.");
    }

    DeskStep end() {
        require(Rental.Phase.RUNNING);
        Instant time = time(Optional.of(hire.from()), "the hire began");
        doubts(machine).meter("meter", time).confirm();
        return DeskStep.leaving(ending(time), machine, ref(), Rental.Phase.ENDED, ref() + " has ended.");
    }

    DeskStep cancel() {
        require(Rental.Phase.BOOKED);
        return DeskStep.leaving(
                List.of(cancellation()), machine, ref(), Rental.Phase.CANCELLED, ref() + " is cancelled.");
    }

    /** The other machine takes the hire over under the same reference. */
    DeskStep swap() {
        DeskMachine other =
                desk.find(form.needId("to")).orElseThrow(() -> new InvalidField("to", "is not the id of an asset"));
        if (other.id().equals(machine.id())) {
            throw new InvalidField("to", "must be another machine");
        }
        if (other.unit() != machine.unit()) {
            throw new InvalidField(
                    "to", "counts " + Shown.key(other.unit()) + ", and this hire is in " + Shown.key(machine.unit()));
        }
        if (other.hires().find(ref()).isPresent()) {
            throw new InvalidField("to", "has a hire of this reference already");
        }
        Doubts doubts = doubts(other);
        String classId = other.subject().asset().classId();
        if (!classId.equals(machine.subject().asset().classId())) {
            doubts.also(other.name() + " is of another class, " + classId + ".");
        }
        List<TypedEvents.Fact> facts = hire.isRunning() ? takeOver(other, doubts) : rebook(other, doubts);
        doubts.confirm();
        return DeskStep.leaving(
                facts,
                other,
                ref(),
                hire.phase(),
                ref() + " has moved from " + machine.name() + " to " + other.name() + ".");
    }

    private List<TypedEvents.Fact> rebook(DeskMachine other, Doubts doubts) {
        Booking booking = requireNonNull(hire.booking());
        HireDoubts.taking(other, ref(), booking.startsAt(), booking.endsAt()).forEach(doubts::also);
        return List.of(fact(other, machine.now(), booking.event()), cancellation());
    }

    private List<TypedEvents.Fact> takeOver(DeskMachine other, Doubts doubts) {
        Instant time = time(
                Optional.of(Days.latest(hire.from(), lastChangeOfHands(other).orElse(hire.from()))),
                "this hire began, and the other machine's last hire began or ended");
        Optional<Booking> rest = hire.restAt(time);
        doubts(machine).meter("meter", time).list().forEach(it -> doubts.also(machine.name() + ": " + it));
        doubts(other).meter("toMeter", time).list().forEach(it -> doubts.also(other.name() + ": " + it));
        HireDoubts.sending(
                        other,
                        ref(),
                        rest.map(Booking::endsAt).orElse(Days.after(machine.now(), SwapFinder.OPEN_ENDED_DAYS)))
                .forEach(doubts::also);
        var started =
                new EventData.MissionStarted(ref(), BookingForm.dutyOf(machine, hire), hire.lessee(), meter("toMeter"));
        return Stream.of(
                        rest.map(it -> fact(other, time, it.event())).stream(),
                        Stream.of(fact(other, time, started)),
                        ending(time).stream())
                .flatMap(it -> it)
                .toList();
    }

    /** Where the end is dated before both the booking's start and its last change, that change would book it anew. */
    private List<TypedEvents.Fact> ending(Instant time) {
        TypedEvents.Fact ended = fact(machine, time, new EventData.MissionEnded(ref(), meter("meter")));
        Booking booking = hire.booking();
        boolean revived = booking != null
                && booking.startsAt().isAfter(time)
                && desk.steps(machine.id(), ref(), 1).stream()
                        .anyMatch(it -> it.time().isAfter(time));
        return revived ? List.of(ended, cancellation()) : List.of(ended);
    }

    private TypedEvents.Fact cancellation() {
        return fact(machine, machine.now(), new EventData.MissionCancelled(ref(), null));
    }

    private void require(Rental.Phase phase) {
        if (hire.phase() != phase) {
            throw new Conflict(ref() + " is " + Shown.key(hire.phase()) + " by now.");
        }
    }

    private Instant time(Optional<Instant> earliest, String what) {
        Optional<Instant> typed = form.time("time", machine.zone());
        if (typed.filter(machine.now()::isBefore).isPresent()) {
            throw new InvalidField("time", "must not be in the future");
        }
        Instant time = typed.orElse(machine.now());
        if (earliest.filter(it -> !it.isBefore(time)).isPresent()) {
            throw new InvalidField(
                    "time", "must be after " + Shown.moment(earliest.get(), machine.zone()) + ", when " + what);
        }
        return time;
    }

    private static Optional<Instant> lastChangeOfHands(DeskMachine machine) {
        return machine.hires()
                .running()
                .map(Rental::from)
                .or(() -> Optional.ofNullable(
                        machine.subject().asset().missionLog().lastEnd()));
    }

    private @Nullable Double meter(String field) {
        Double meter = form.number(field).orElse(null);
        Require.notNegative(field, meter);
        return meter;
    }

    private Doubts doubts(DeskMachine of) {
        return new Doubts(form, Optional.of(of.subject()));
    }

    private String ref() {
        return hire.missionId();
    }

    private static TypedEvents.Fact fact(DeskMachine of, Instant time, EventData data) {
        return new TypedEvents.Fact(of.id(), time, data);
    }
}
