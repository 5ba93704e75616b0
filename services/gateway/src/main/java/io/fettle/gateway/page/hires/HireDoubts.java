package io.fettle.gateway.page.hires;

import io.fettle.domain.hire.Rental;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The questions before a machine is promised or sent out. */
final class HireDoubts {
    private static final int NAMED = 5;

    private HireDoubts() {}

    /** Before that hire takes the machine for that time. */
    static Stream<String> taking(DeskMachine machine, String missionId, Instant from, Instant until) {
        return Stream.concat(
                unavailable(machine),
                clashes(machine, from, until, it -> !it.missionId().equals(missionId)));
    }

    static Stream<String> clashes(DeskMachine machine, Instant from, Instant until, Predicate<Rental> counts) {
        return machine.hires()
                .inTheWayOf(from, until)
                .filter(counts)
                .limit(NAMED)
                .map(it -> (it.knownEnd(machine.now()).isPresent()
                                ? "It clashes on " + machine.name() + " with "
                                : machine.name() + " may not be back from ")
                        + HireRow.inWords(it, machine.zone()) + ".");
    }

    /** Before that hire starts on the machine, to run until then. */
    static Stream<String> sending(DeskMachine machine, String missionId, Instant until) {
        return Stream.of(
                        unavailable(machine),
                        machine.hires().running().filter(it -> !it.missionId().equals(missionId)).stream()
                                .map(it -> "This ends the hire that " + machine.name() + " is on: "
                                        + HireRow.inWords(it, machine.zone()) + "."),
                        clashes(
                                machine,
                                machine.now(),
                                until,
                                it -> !it.isRunning() && !it.missionId().equals(missionId)))
                .flatMap(it -> it);
    }

    static Stream<String> inUse(List<HireRow> elsewhere) {
        return elsewhere.stream()
                .limit(NAMED)
                .map(it -> "The reference " + it.hire().missionId() + " is in use on " + it.assetId()
                        + (it.hire().lessee() == null
                                ? ""
                                : ", for " + it.hire().lessee())
                        + ". To move that hire, swap it on its own page.");
    }

    private static Stream<String> unavailable(DeskMachine machine) {
        return Stream.of(machine.availability())
                .filter(it -> !it.isAvailable())
                .map(it -> machine.name() + " is unavailable. " + it.why());
    }
}
