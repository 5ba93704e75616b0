package io.fettle.gateway.assets;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.access.Visitor;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.gateway.view.LesseeReport;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.history.EventHistory;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Takes lessees' reports, each only of a machine that is on hire to that lessee now. */
@Singleton
public class LesseeReports {
    private static final String SOURCE = "/fettle/lessee";
    private static final int LISTED = 20;

    /** After that the owner may have acted on it, and only the owner can retract it. */
    private static final Duration TIME_TO_TAKE_BACK = Duration.ofHours(1);

    /** A machine, once it is known to be on hire to the lessee. */
    public record OwnMachine(PlanningSubject subject, LeasedAsset shown, String lessee) {
        /** Begins the ids of the reports of this hire, which are found by it. */
        private String prefix() {
            return digest(String.join("\n", lessee, shown.id(), shown.missionId()));
        }
    }

    /** @param meter absent where it gave none */
    public record Reported(
            String id,
            Instant time,
            @Nullable String breakdown,
            @Nullable Double meter,
            boolean canBeTakenBack) {}

    private final Database database;
    private final Subjects subjects;
    private final TypedEvents events;

    LesseeReports(Database database, Subjects subjects, TypedEvents events) {
        this.database = database;
        this.subjects = subjects;
        this.events = events;
    }

    /** @throws NotFound alike for another's machine and for one that does not exist */
    public OwnMachine machine(Visitor visitor, String assetId) {
        Text.requireId("id", assetId);
        String lessee = requireNonNull(visitor.grant().lessee());
        return subjects.of(List.of(assetId)).stream()
                .flatMap(it -> LeasedAsset.of(lessee, it.asset(), it.spec(), Optional.empty()).stream()
                        .map(shown -> new OwnMachine(it, shown, lessee)))
                .findFirst()
                .orElseThrow(() -> new NotFound("You have no such machine on hire."));
    }

    /**
     * Answers whether it counts already.
     *
     * @param key the same for a report that is sent again
     */
    public boolean take(OwnMachine machine, String key, LesseeReport report) {
        if (report instanceof LesseeReport.MeterReport && machine.shown().meter() == null) {
            throw new InvalidField("meter", "is not read on this machine, which counts days");
        }
        return has(machine, key, report) || record(machine, idOf(machine, key, report), report.event());
    }

    /** Whether that very sending has been taken. */
    public boolean has(OwnMachine machine, String key, LesseeReport report) {
        return events.has(SOURCE, idOf(machine, key, report));
    }

    private static String idOf(OwnMachine machine, String key, LesseeReport report) {
        return machine.prefix() + "/" + digest(report + "\n" + key);
    }

    /** The newest first. */
    public List<Reported> of(OwnMachine machine) {
        Instant earliest = machine.subject().now().minus(TIME_TO_TAKE_BACK);
        return database.transaction(sql -> new EventHistory(sql).under(SOURCE, machine.prefix(), LISTED)).stream()
                .map(it -> new Reported(
                        it.id(),
                        it.time(),
                        it.data() instanceof EventData.FailureOccurred failure ? failure.description() : null,
                        it.data().meter(),
                        it.time().isAfter(earliest)))
                .toList();
    }

    public boolean takeBack(OwnMachine machine, String id) {
        if (of(machine).stream().noneMatch(it -> it.id().equals(id) && it.canBeTakenBack())) {
            throw new Conflict("That report can no longer be taken back here. Tell the owner.");
        }
        return record(machine, digest(id), new EventData.EventRetracted(SOURCE, id, null));
    }

    private boolean record(OwnMachine machine, String id, EventData data) {
        return events.record(
                SOURCE,
                id,
                List.of(new TypedEvents.Fact(
                        machine.shown().id(), machine.subject().now(), data)));
    }

    private static String digest(String text) {
        return DigestUtils.sha256Hex(text).substring(0, 32);
    }
}
