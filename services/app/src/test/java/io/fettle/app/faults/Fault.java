package io.fettle.app.faults;

import java.util.Locale;

/** What can befall a part. */
record Fault(Target target, Blow blow) {
    enum Target {
        SERVE,
        POSTGRESQL,
        KAFKA
    }

    enum Blow {
        KILL,
        FREEZE,
        RESTART
    }

    @Override
    public String toString() {
        return (blow + " " + target).toLowerCase(Locale.ROOT);
    }
}
