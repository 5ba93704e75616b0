package io.fettle.app.faults;

import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Program;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** A server that a fault can strike. Only processes that this test started are ever signalled. */
interface Part {
    /** The first is the one that makes the others. */
    List<ProcessHandle> processes() throws IOException;

    /** Returns once it works. */
    void start() throws IOException;

    void stop() throws IOException;

    default void kill() throws IOException {
        // Frozen first, so that it cannot make a process that the kill would miss.
        freeze();
        List<ProcessHandle> doomed = processes();
        doomed.forEach(ProcessHandle::destroyForcibly);
        await().atMost(Program.PATIENCE)
                .until(() -> doomed.stream()
                        .allMatch(it -> !it.isAlive() || it.info().command().isEmpty()));
    }

    default void freeze() throws IOException {
        signal("STOP", processes().stream().limit(1).toList());
        signal("STOP", processes());
    }

    default void thaw() throws IOException {
        signal("CONT", processes());
    }

    private static void signal(String name, List<ProcessHandle> processes) throws IOException {
        if (!processes.isEmpty()) {
            String ids = processes.stream().map(it -> Long.toString(it.pid())).collect(Collectors.joining(" "));
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + ids)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
        }
    }
}
