package io.fettle.app.cli;

import io.fettle.app.client.FettleClient;
import io.fettle.app.local.Environment;
import io.fettle.app.local.RunningUp;
import io.fettle.app.trouble.Trouble;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which server a command talks to. */
final class ServerChoice {
    @Option(
            names = "--data-dir",
            paramLabel = "D",
            description =
                    "Which local `fettle up` to use, where several run. FETTLE_URL and FETTLE_TOKEN name any other server.")
    @Nullable
    Path dataDir;

    FettleClient connect() throws IOException {
        Optional<String> url =
                Environment.get("FETTLE_URL").filter(it -> dataDir == null).map(it -> it.replaceAll("/+$", ""));
        Optional<String> token = Environment.token("FETTLE_TOKEN");
        if (url.isPresent() && token.isPresent()) {
            return new FettleClient(url.get(), token.get());
        }
        // A local token goes only to the address that its own server announced.
        List<RunningUp> running = (dataDir == null
                        ? RunningUp.all()
                        : RunningUp.in(dataDir).stream().toList())
                .stream().filter(up -> url.map(up.url()::equals).orElse(true)).toList();
        if (running.isEmpty()) {
            throw new Trouble(
                    url.isPresent()
                            ? "FETTLE_URL is set, so set FETTLE_TOKEN too"
                            : "no server is running; start one with `fettle up`, or set FETTLE_URL and FETTLE_TOKEN");
        }
        if (running.size() > 1) {
            throw new Trouble("several servers are running; choose one with --data-dir: "
                    + running.stream().map(RunningUp::dataDir).collect(Collectors.joining(", ")));
        }
        return new FettleClient(
                running.get(0).url(), token.orElse(running.get(0).token()));
    }
}
