package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.backup.AfterRestore;
import io.fettle.app.backup.Restore;
import io.fettle.app.client.DemoOffice;
import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.Embedded;
import io.fettle.app.local.DataFolder;
import io.fettle.app.local.Environment;
import io.fettle.app.local.Ports;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.local.RunningUp;
import io.fettle.app.server.Foreground;
import io.fettle.app.server.Settings;
import io.fettle.app.trouble.Trouble;
import io.fettle.gateway.access.Access;
import io.fettle.gateway.http.Site;
import io.fettle.model.InvalidField;
import io.fettle.platform.worker.Worker;
import io.fettle.simulator.demo.DemoFleet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "up",
        description = "Run every service, with an embedded PostgreSQL and Kafka, on loopback.",
        footer =
                "%nFETTLE_ADMIN_TOKEN sets the admin token; otherwise one is made and printed.%n%nExample: fettle up --demo")
final class UpCommand extends PlainCommand {

    private static final Duration DEMO_TICK = Duration.ofSeconds(5);

    @Option(names = "--demo", description = "Also run a small simulated fleet.")
    boolean demo;

    @Option(
            names = "--data-dir",
            paramLabel = "D",
            description = "Where the data lives. Default: ~/.fettle/data, or ~/.fettle/demo with --demo.")
    @Nullable
    Path dataDir;

    @Option(names = "--port", paramLabel = "P", description = "The port of the HTTP API. Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "K", description = "The port of Kafka. Default: ${DEFAULT-VALUE}.")
    int kafkaPort = 9092;

    @Option(
            names = "--database-port",
            paramLabel = "B",
            description = "The port of PostgreSQL, for a reporting tool. Default: any that is free.")
    @Nullable
    Integer databasePort;

    @Override
    public Integer call() throws IOException {
        Settings settings = Settings.fromEnvironment();
        Optional<String> givenToken = Environment.token("FETTLE_ADMIN_TOKEN");
        if (port == kafkaPort) {
            throw new InvalidField("--kafka-port", "must differ from --port");
        }
        if (databasePort != null && (databasePort == port || databasePort == kafkaPort)) {
            throw new InvalidField("--database-port", "must differ from --port and --kafka-port");
        }
        try (var foreground = new Foreground()) {
            Path folder = foreground
                    .own(new DataFolder(requireNonNullElse(
                            dataDir, demo ? Environment.home().resolve("demo") : Environment.dataFolder())))
                    .path();
            if (Restore.isUnfinished(folder)) {
                throw new Trouble("a restore into " + folder + " was cut short; run `fettle restore` again");
            }
            Ports.requireFree(Ports.LOOPBACK, port, "--port");
            Ports.requireFree(Ports.LOOPBACK, kafkaPort, "--kafka-port");
            Embedded embedded = Embedded.start(foreground, folder, port, kafkaPort, Optional.ofNullable(databasePort));
            AfterRestore.finish(folder, embedded.database());
            String token =
                    givenToken.isPresent() ? givenToken.get() : PrivateFiles.secret(folder.resolve("admin-token"));
            foreground.own(RunningUp.announce(folder, embedded.url(), token));
            return embedded.serve(token, settings, () -> {
                greet(embedded, settings.site(), token, givenToken.isPresent());
                return demo ? List.of(demoFleet(new FettleClient(embedded.url(), token))) : List.of();
            });
        }
    }

    /** @param given whether the token is the user's own, which is not shown */
    private void greet(Embedded embedded, Site site, String token, boolean given) {
        String link = site.origin().orElse(embedded.url())
                + site.prefix()
                + (given
                        ? "/ (sign in as admin, with the token)"
                        : "/sign-in?key=" + new Access(token).linkKey(Instant.now()));
        out().printf(
                        """
                Fettle is ready%s.
                  Dashboard    %s
                  API          %s/api/v1
                  Admin token  %s
                  Kafka        %s
                  Data         %s
                Run `fettle due` in another terminal to see what is due. Ctrl-C stops Fettle.
                """,
                        demo ? ", with a simulated fleet" : "",
                        link,
                        embedded.url(),
                        given ? "as in FETTLE_ADMIN_TOKEN" : token,
                        embedded.brokers(),
                        embedded.folder());
    }

    private Worker demoFleet(FettleClient client) {
        var fleet = new DemoFleet(new DemoOffice(client));
        return Worker.every(
                "simulated fleet",
                DEMO_TICK,
                () -> fleet.advanceTo(Instant.now().truncatedTo(ChronoUnit.SECONDS)));
    }
}
