package io.fettle.simulator.machine;

import java.util.Optional;

/** Whoever decides a machine's maintenance. */
public interface Keeper {
    /** The job that is wanted next. It is asked again whenever anything has happened to the machine. */
    Optional<MachineJob> look(Machine machine);

    /** The day on which it wants to be asked in any case. */
    default double nextLook() {
        return Double.POSITIVE_INFINITY;
    }
}
