package io.fettle.gateway.page.hires;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.domain.hire.Rental;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.assets.Lessees;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.HireHistory;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** What the pages of hires read and record. */
@Singleton
public class Desk {
    static final String SOURCE = "/fettle/dashboard";

    /** Enough for a contract that covers several machines. */
    private static final int MOST_USES = 60;

    private final Database database;
    private final Subjects subjects;
    private final TypedEvents events;

    Desk(Database database, Subjects subjects, TypedEvents events) {
        this.database = database;
        this.subjects = subjects;
        this.events = events;
    }

    /** In the order of these ids, without those that are not tracked. */
    public List<DeskMachine> machines(List<String> ids) {
        Map<String, Plan> barring = subjects.barring(ids);
        return subjects.of(ids).stream()
                .map(it -> new DeskMachine(it, Availability.of(it.asset(), barring)))
                .toList();
    }

    Optional<DeskMachine> find(String id) {
        return machines(List.of(id)).stream().findFirst();
    }

    DeskMachine machine(String id) {
        return find(id).orElseThrow(() -> new NotFound("There is no tracked asset " + Text.quoted(id) + "."));
    }

    /** The open one, or else the last of that reference. */
    Optional<Rental> hire(DeskMachine machine, String missionId) {
        return machine.hires()
                .find(missionId)
                .or(() -> database.transaction(sql -> new HireHistory(sql).closed(machine.id(), missionId)));
    }

    /** The reference as that machine's hires spell it, if any has it in any letter case. */
    String spelling(DeskMachine machine, String typed) {
        List<String> own = uses(machine, typed).stream()
                .filter(it -> it.assetId().equals(machine.id()))
                .map(HireHistory.Use::missionId)
                .toList();
        return own.isEmpty() || own.contains(typed) ? typed : own.get(0);
    }

    /** The open hires that other machines have under that reference. */
    List<HireRow> elsewhere(DeskMachine machine, String missionId) {
        List<String> others = uses(machine, missionId).stream()
                .map(HireHistory.Use::assetId)
                .filter(it -> !it.equals(machine.id()))
                .distinct()
                .toList();
        return others.isEmpty()
                ? List.of()
                : machines(others).stream()
                        .flatMap(it -> it.rows().stream())
                        .filter(it -> it.hire().missionId().equalsIgnoreCase(missionId))
                        .toList();
    }

    private List<HireHistory.Use> uses(DeskMachine machine, String missionId) {
        return database.transaction(sql -> new HireHistory(sql).usesOf(missionId, machine.id(), MOST_USES));
    }

    List<Rental> ended(DeskMachine machine, Instant before, int most) {
        return database.transaction(
                        sql -> new HireHistory(sql).ended(List.of(machine.id()), Event.EARLIEST, before, most))
                .getOrDefault(machine.id(), List.of());
    }

    /** The newest first. */
    List<Event> steps(String assetId, String missionId, int most) {
        return database.transaction(sql -> new HireHistory(sql).events(assetId, missionId, most));
    }

    /** All that one form recorded with that event. */
    List<Event> recordedWith(Event event) {
        return event.source().equals(SOURCE)
                ? database.transaction(
                        sql -> new EventHistory(sql).under(SOURCE, StringUtils.substringBefore(event.id(), "/"), 20))
                : List.of(event);
    }

    KnownLessees lessees() {
        return Lessees.of(database);
    }

    boolean hasRecorded(String id) {
        return events.has(SOURCE, id);
    }

    /** Carries the step out, and answers what to tell the person of it. */
    Outcome record(String id, DeskStep step) {
        if (!step.facts().isEmpty() && !events.record(SOURCE, id, step.facts())) {
            return new Outcome(
                    "/hires?asset=" + Shown.url(step.assetId()),
                    "It is sent, and shows here once Fettle has caught up.");
        }
        DeskMachine machine = machine(step.assetId());
        return new Outcome(
                Optional.ofNullable(step.missionId())
                        .filter(it -> hire(machine, it).isPresent())
                        .map(it -> HireRow.addressOf(machine.id(), it))
                        .orElse(machine.address()),
                step.isDone().test(machine)
                        ? step.notice()
                        : "It is recorded, but other events override it. See the machine's history.");
    }

    record Outcome(String address, String notice) {}
}
