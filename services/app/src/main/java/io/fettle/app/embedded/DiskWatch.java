package io.fettle.app.embedded;

import io.fettle.app.server.Fatal;
import io.fettle.app.trouble.Trouble;
import java.nio.file.Path;
import java.util.Optional;

/** Stops {@code up} shortly before its disk is full, while PostgreSQL can still close in good order. */
record DiskWatch(Path folder) {
    private static final long LEAST_BYTES = 32L << 20;

    /** A start takes more than that, and should not end at once. */
    private static final long LEAST_TO_START = 128L << 20;

    void requireRoomToStart() {
        lack(LEAST_TO_START).ifPresent(why -> {
            throw new Trouble(why);
        });
    }

    void check() {
        lack(LEAST_BYTES).ifPresent(Fatal::stop);
    }

    /** The broker ends its process when it cannot write. */
    void brokerFailed() {
        Fatal.stop(lack(LEAST_TO_START)
                .orElse("Kafka could not go on with its files in " + folder + "; the lines above say why"));
    }

    private Optional<String> lack(long wanted) {
        long free = folder.toFile().getUsableSpace();
        return free >= wanted
                ? Optional.empty()
                : Optional.of("the disk of " + folder + " is full: " + (free >> 20) + " MiB are free, and Fettle needs "
                        + (LEAST_TO_START >> 20)
                        + " to start. Make room, and start it again; nothing that was acknowledged is lost");
    }
}
