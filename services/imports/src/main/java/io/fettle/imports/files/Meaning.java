package io.fettle.imports.files;

import io.fettle.imports.table.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a text in the event column, or in the status column, can mean. */
@SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
public enum Meaning {
    READING(
            "reading, read, meter, meter reading, meter read, odometer, odometer reading, hour meter, hours reading, refuel, refuelling, refueling, fill up"),
    FAILURE(
            "failure, minor failure, failed, fault, breakdown, repair, corrective, corrective maintenance, cm, corrective repair, emergency maintenance, emergency repair, breakdown maintenance, reactive maintenance, reparatur"),
    MAJOR_FAILURE("major failure"),
    PM(
            "pm, service, serviced, scheduled service, preventive, preventative, preventive maintenance, preventative maintenance, planned maintenance, scheduled maintenance, routine service, ppm, wartung"),
    REPLACEMENT("replacement, replaced, replace, renewal, renewed"),
    /** A major failure, and the replacement that ended it at once. */
    FAILURE_AND_REPLACEMENT("failure and replacement"),
    /** A job of which only the cost counts: it belongs to no item, and restarts no clock. */
    OTHER_WORK("other work, cost only"),
    /** The row's meter is the first value of a new one. */
    METER_REPLACED(
            "meter replaced, meter replacement, meter swap, meter swapped, meter change, new meter, odometer replaced"),
    /** A status under which the row counts. */
    DONE(
            "done, complete, completed, closed, finished, resolved, invoiced, teco, comp, close, histedit, abgeschlossen, erledigt,"
                    + " work finished, work complete, work completed, cerrada, cerrado, completada, finalizada, concluida, encerrada, terminé, clôturé"),
    /** As a status, work that has not happened. */
    IGNORE(
            "ignore, open, new, planned, scheduled, pending, requested, in progress, on hold, cancelled, canceled, rejected, void, draft, voided, abandoned, deferred, not started, not done, incomplete, awaiting parts, waiting for parts, wappr, appr, wsch, wmatl, wpcond, inprg, can, offen, storniert,"
                    + " abierta, abierto, pendiente, cancelada, aberta, pendente, en cours, annulé");

    private final Set<String> names;

    Meaning(String names) {
        this.names = Set.copyOf(Names.keys(names));
    }

    public static List<Meaning> events() {
        return Stream.of(values()).filter(it -> it != DONE).toList();
    }

    static Optional<Meaning> ofEvent(String text) {
        return Names.key(text).equals("ignore")
                ? Optional.of(IGNORE)
                : among(
                        text,
                        READING,
                        FAILURE,
                        MAJOR_FAILURE,
                        PM,
                        REPLACEMENT,
                        FAILURE_AND_REPLACEMENT,
                        OTHER_WORK,
                        METER_REPLACED);
    }

    static Optional<Meaning> ofStatus(String text) {
        return among(text, DONE, IGNORE).or(() -> SapStatus.of(text));
    }

    /** What stands in brackets counts here: "failure (major)" is not plainly a minor one. */
    private static Optional<Meaning> among(String text, Meaning... meanings) {
        String key = String.join("", Names.words(text));
        return Stream.of(meanings).filter(it -> it.names.contains(key)).findFirst();
    }
}
