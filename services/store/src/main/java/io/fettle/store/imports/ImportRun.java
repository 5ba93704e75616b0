package io.fettle.store.imports;

import io.fettle.platform.database.Row;
import java.time.Instant;
import java.util.UUID;

/**
 * One import of a file.
 *
 * @param events how many it sent
 * @param added how many of those were new
 */
public record ImportRun(
        long number, UUID id, String file, String account, Instant startedAt, State state, long events, long added) {
    public enum State {
        /** Under way, or cut short. */
        UNFINISHED,
        FINISHED,
        /** Its undoing is under way, or was cut short and must be asked for again. */
        UNDOING,
        UNDONE
    }

    public static ImportRun of(Row row) {
        return new ImportRun(
                row.number("seq"),
                UUID.fromString(row.text("id")),
                row.text("file"),
                row.text("account"),
                row.instant("started_at"),
                row.optionalInstant("undone_at").isPresent()
                        ? State.UNDONE
                        : row.optionalInstant("undoing_at").isPresent()
                                ? State.UNDOING
                                : row.optionalInstant("finished_at").isPresent() ? State.FINISHED : State.UNFINISHED,
                row.number("events"),
                row.number("added"));
    }

    public boolean stands() {
        return state == State.UNFINISHED || state == State.FINISHED;
    }
}
