package io.fettle.gateway.page.hires;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Shown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The steps that a hire has taken on one machine, the newest first, and the form that takes the last one back. */
record HireLog(Desk desk, DeskMachine machine, String missionId) {
    private static final int SHOWN = 30;

    List<HirePage.Line> lines() {
        return desk.steps(machine.id(), missionId, SHOWN).stream()
                .map(it -> new HirePage.Line(it.source(), it.id(), it.time(), inWords(it.data())))
                .toList();
    }

    /** A swap is one step, on both of its machines. */
    DeskStep undo(PageForm form) {
        List<Event> steps = desk.steps(machine.id(), missionId, SHOWN);
        Event last = steps.stream()
                .findFirst()
                .filter(it ->
                        it.source().equals(form.value("source")) && it.id().equals(form.value("event")))
                .orElseThrow(() -> new Conflict("That is no longer the last step of this hire."));
        List<Event> together = desk.recordedWith(last);
        List<String> assetIds = together.stream().map(Event::assetId).distinct().toList();
        List<String> doubts = new ArrayList<>();
        String standsOn = machine.id();
        for (DeskMachine each : desk.machines(assetIds)) {
            List<Event> own = desk.steps(each.id(), missionId, SHOWN);
            if (!own.isEmpty() && !together.contains(own.get(0))) {
                throw new Conflict("The hire has taken a later step on " + each.name() + ". Undo that first.");
            }
            if (together.stream().anyMatch(it -> it.assetId().equals(each.id()) && closes(it))) {
                standsOn = each.id();
            }
            doubts.addAll(clashesAfter(each, own, together));
        }
        form.confirm(doubts);
        return new DeskStep(
                together.stream()
                        .map(it -> new TypedEvents.Fact(
                                it.assetId(), machine.now(), new EventData.EventRetracted(it.source(), it.id(), null)))
                        .toList(),
                standsOn,
                missionId,
                "The last step of " + missionId + " is undone.",
                after -> true);
    }

    /** Those of the booking that stands again, if one does. */
    private List<String> clashesAfter(DeskMachine on, List<Event> steps, List<Event> undone) {
        return steps.stream()
                .filter(it -> !undone.contains(it))
                .takeWhile(it -> !closes(it))
                .flatMap(it -> it.data() instanceof EventData.MissionBooked booked ? Stream.of(booked) : Stream.empty())
                .limit(1)
                .flatMap(it -> HireDoubts.clashes(
                        on,
                        it.startsAt(),
                        it.endsAt(),
                        other -> !other.missionId().equals(missionId)))
                .toList();
    }

    private static boolean closes(Event step) {
        return step.type() == EventType.MISSION_ENDED || step.type() == EventType.MISSION_CANCELLED;
    }

    private String inWords(EventData step) {
        Double meter = step.meter();
        String at = meter == null || step.meterId() != null
                ? ""
                : " with the meter at " + Shown.usage(meter, machine.unit());
        if (step instanceof EventData.MissionBooked it) {
            return "Booked" + (it.lessee() == null ? "" : " for " + it.lessee()) + " from "
                    + Shown.moment(it.startsAt(), machine.zone()) + " to " + Shown.moment(it.endsAt(), machine.zone())
                    + ", for " + Shown.usage(it.duration(), machine.unit());
        }
        return (step instanceof EventData.MissionStarted
                        ? "Started"
                        : step instanceof EventData.MissionEnded ? "Ended" : "Cancelled")
                + at;
    }
}
