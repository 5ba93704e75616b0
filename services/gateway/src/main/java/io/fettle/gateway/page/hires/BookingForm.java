package io.fettle.gateway.page.hires;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.EventData;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forms that make a booking or change one. A booking's event replaces the last, so each starts from what is stored. */
record BookingForm(Desk desk, DeskMachine machine, PageForm form) {
    /** The fields of a hire, as they are stored. */
    static PageForm of(DeskMachine machine, Rental hire) {
        Optional<Booking> booking = Optional.ofNullable(hire.booking());
        return PageForm.EMPTY
                .orElse("lessee", hire.lessee())
                .with("startsAt", PageForm.typed(booking.map(Booking::startsAt).orElse(hire.from()), machine.zone()))
                .orElse(
                        "endsAt",
                        booking.map(it -> PageForm.typed(it.endsAt(), machine.zone()))
                                .orElse(null))
                .orElse(
                        "duration",
                        booking.map(it -> Figures.plain(it.duration())).orElse(null))
                .with("severity", Figures.plain(dutyOf(machine, hire)));
    }

    /** Under a reference that the machine has open, it changes that hire, and what is left blank stays. */
    DeskStep book() {
        String missionId =
                desk.spelling(machine, form.need("missionId", form::id).strip());
        Optional<Rental> known = desk.hire(machine, missionId);
        Optional<Rental> open = known.filter(Rental::isOpen);
        if (open.isPresent()) {
            Map<String, String> typed = Stream.of("lessee", "startsAt", "endsAt", "duration", "severity")
                    .filter(it -> form.text(it).isPresent())
                    .collect(Collectors.toMap(it -> it, form::value));
            return save(
                    missionId,
                    open,
                    of(machine, open.get()).with(typed),
                    List.of("The reference is in use: " + HireRow.inWords(open.get(), machine.zone())
                            + ". This changes that hire, and what you left blank stays."));
        }
        List<String> doubts = new ArrayList<>(
                HireDoubts.inUse(desk.elsewhere(machine, missionId)).toList());
        known.filter(it -> it.phase() == Rental.Phase.ENDED).ifPresent(past -> {
            if (!form.need("startsAt", it -> form.time(it, machine.zone())).isAfter(requireNonNull(past.until()))) {
                throw new InvalidField("missionId", "is that of a hire that had not ended by then. Use another");
            }
            doubts.add("The reference was used before: " + HireRow.inWords(past, machine.zone()) + ".");
        });
        return save(missionId, Optional.empty(), form, doubts);
    }

    DeskStep edit(Rental hire) {
        return save(hire.missionId(), Optional.of(hire), form.onto(of(machine, hire)), List.of());
    }

    /** Unless it is given, the expected usage keeps its pace. */
    DeskStep extend(Rental hire) {
        Instant end = form.need("endsAt", it -> form.time(it, machine.zone()));
        double duration = form.number("duration")
                .or(() -> Optional.ofNullable(hire.booking())
                        .map(it -> Figures.significant(
                                it.duration()
                                        * Days.between(it.startsAt(), end)
                                        / Days.between(it.startsAt(), it.endsAt()),
                                4)))
                .orElseThrow(() -> new InvalidField("duration", "is needed, since this hire was never booked"));
        return save(
                hire.missionId(),
                Optional.of(hire),
                of(machine, hire).with("endsAt", form.value("endsAt")).with("duration", Figures.plain(duration)),
                List.of());
    }

    private DeskStep save(String missionId, Optional<Rental> old, PageForm terms, List<String> earlier) {
        var doubts = new Doubts(form, Optional.of(machine.subject()));
        earlier.forEach(doubts::also);
        Optional<Booking> was = old.map(Rental::booking);
        Instant start = time(terms, "startsAt", was.map(Booking::startsAt).or(() -> old.map(Rental::from)));
        Instant end = time(terms, "endsAt", was.map(Booking::endsAt));
        if (!end.isAfter(start)) {
            throw new InvalidField("endsAt", "must be after the start");
        }
        double duty = terms.number("severity").orElse(1.0);
        Optional<Rental> running = old.filter(Rental::isRunning);
        boolean newDuty = running.filter(it -> dutyOf(machine, it) != duty).isPresent();
        var booking = new Booking(
                missionId,
                start,
                end,
                terms.need("duration", terms::number),
                running.isPresent() && !newDuty ? was.map(Booking::severity).orElse(duty) : duty,
                lessee(terms, old, doubts).orElse(null));
        List<TypedEvents.Fact> facts =
                new ArrayList<>(List.of(new TypedEvents.Fact(machine.id(), machine.now(), booking.event())));
        if (newDuty) {
            facts.add(new TypedEvents.Fact(machine.id(), machine.now(), new EventData.ConditionsChanged(duty, null)));
        }
        if (was.filter(it -> it.duration() == booking.duration()).isEmpty()) {
            doubts.number("duration");
            tooMuch(booking).ifPresent(doubts::also);
        }
        if (was.filter(it -> it.startsAt().equals(start) && it.endsAt().equals(end))
                .isEmpty()) {
            HireDoubts.taking(machine, missionId, running.map(Rental::from).orElse(start), end)
                    .forEach(doubts::also);
            if (!end.isAfter(machine.now())) {
                doubts.also("Its end, " + Shown.moment(end, machine.zone()) + ", has passed.");
            }
        }
        doubts.confirm();
        return new DeskStep(
                facts,
                machine.id(),
                missionId,
                missionId + (old.isPresent() ? " is changed." : " is booked."),
                after -> after.hires().find(missionId).map(Rental::booking).equals(Optional.of(booking)));
    }

    private Optional<String> lessee(PageForm terms, Optional<Rental> old, Doubts doubts) {
        Optional<String> stored = old.map(Rental::lessee);
        Optional<String> typed = terms.id("lessee");
        if (typed.equals(stored)) {
            return stored;
        }
        boolean running = old.filter(Rental::isRunning).isPresent();
        if (typed.isEmpty()) {
            if (running) {
                throw new InvalidField("lessee", "cannot be cleared while the hire runs. Undo its start first");
            }
            return typed;
        }
        KnownLessees lessees = desk.lessees();
        String lessee = lessees.match("lessee", typed.get());
        lessees.doubtAbout(lessee).ifPresent(doubts::also);
        if (running && !stored.equals(Optional.of(lessee))) {
            doubts.also("The hire is running" + stored.map(it -> " for " + it).orElse("") + ". From now on it is "
                    + lessee + " that sees " + machine.name() + ", and bears its costs.");
        }
        return Optional.of(lessee);
    }

    private Optional<String> tooMuch(Booking booking) {
        double most =
                machine.subject().spec().mostPerDay() * Math.max(1, Days.between(booking.startsAt(), booking.endsAt()));
        return Optional.of("The expected usage, " + Shown.usage(booking.duration(), machine.unit())
                        + ", is more than the " + Shown.usage(most, machine.unit()) + " that it can run in that time.")
                .filter(it -> machine.hasMeter() && booking.duration() > most);
    }

    /** A field shows only minutes, and not which of two like hours of an autumn night it means. */
    private Instant time(PageForm terms, String field, Optional<Instant> stored) {
        return stored.filter(it -> PageForm.typed(it, machine.zone()).equals(terms.value(field)))
                .orElseGet(() -> terms.need(field, it -> terms.time(it, machine.zone())));
    }

    /** That of a running hire may have changed since it was booked. A sensor's is not the desk's to change. */
    static double dutyOf(DeskMachine machine, Rental hire) {
        TrackedAsset asset = machine.subject().asset();
        return hire.isRunning() && asset.sensed() == null
                ? asset.severity()
                : Optional.ofNullable(hire.booking()).map(Booking::severity).orElse(1.0);
    }
}
