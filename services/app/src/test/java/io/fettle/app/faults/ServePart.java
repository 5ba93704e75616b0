package io.fettle.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One {@code fettle serve}, with every role. */
final class ServePart implements Part {
    private final Program program;
    private final Api api;
    private Optional<Program.Running> running = Optional.empty();

    ServePart(Path folder, int port, Map<String, String> settings) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("FETTLE_PORT", Integer.toString(port));
        environment.put("FETTLE_ADMIN_TOKEN", Server.TOKEN);
        program = new Program(folder, environment);
        api = new Api(port, Server.TOKEN);
    }

    Api api() {
        return api;
    }

    long pid() {
        return running.orElseThrow().process().pid();
    }

    String log() {
        return running.map(it -> Program.text(it.err())).orElse("");
    }

    void awaitHealth() {
        await().atMost(Program.PATIENCE)
                .failFast(() -> assertThat(processes()).as(this::log).isNotEmpty())
                .until(() -> api.raw("GET", "/q/health/ready", "").statusCode() == 200);
    }

    @Override
    public List<ProcessHandle> processes() {
        return running.map(Program.Running::process).filter(Process::isAlive).map(Process::toHandle).stream()
                .toList();
    }

    @Override
    public void start() {
        running = Optional.of(program.start("serve"));
        running.orElseThrow().awaitReady();
    }

    @Override
    public void stop() {
        running.orElseThrow().close();
    }
}
