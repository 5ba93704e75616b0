package io.fettle.app.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Servers that a test needs, and that Maven cannot fetch. */
public final class Installed {
    private Installed() {}

    /** Skips the test where there is none, unless {@code -DNAME.required} is set. */
    public static Path program(String name) {
        Optional<Path> program = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(it -> Path.of(it, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent() || Boolean.getBoolean(name + ".required"), name + " is not installed");
        return program.orElseThrow();
    }
}
