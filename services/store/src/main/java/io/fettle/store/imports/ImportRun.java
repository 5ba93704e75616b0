package io.fettle.store.imports;

import java.time.Instant;
import java.util.UUID;

/**
 * One import of a file.
 *
 * @param events how many it sent
 * @param added how many of those were new
 * @param corrected how many rows of earlier imports it corrected or withdrew
 */
public record ImportRun(
        long number,
        UUID id,
        String file,
        String account,
        Instant startedAt,
        State state,
        long events,
        long added,
        long corrected) {
    public enum State {
        /** Under way, or cut short. */
        UNFINISHED,
        FINISHED,
        /** Its undoing is under way, or was cut short and must be asked for again. */
        UNDOING,
        UNDONE
    }

    public boolean stands() {
        return state == State.UNFINISHED || state == State.FINISHED;
    }
}
