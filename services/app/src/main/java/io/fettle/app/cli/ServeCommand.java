package io.fettle.app.cli;

import io.fettle.app.local.Environment;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.server.Foreground;
import io.fettle.app.server.KafkaSettings;
import io.fettle.app.server.Launch;
import io.fettle.app.server.Role;
import io.fettle.app.server.Settings;
import io.fettle.gateway.access.Access;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.platform.worker.Worker;
import io.fettle.store.secret.Sealing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Run the chosen services against your own PostgreSQL and Kafka.", footer = """

                Settings, from the environment:
                  FETTLE_DB_URL                   jdbc:postgresql://HOST:5432/DATABASE
                  FETTLE_DB_USER, FETTLE_DB_PASSWORD
                  FETTLE_KAFKA_BOOTSTRAP_SERVERS  HOST:9092
                  FETTLE_KAFKA_...                any other Kafka client property
                  FETTLE_ADMIN_TOKEN              needed for the gateway role
                  FETTLE_ENCRYPTION_KEY           seals stored secrets; older keys follow after commas
                  FETTLE_ENCRYPTION_KEY_FILE      the same, from a file
                  FETTLE_HOST, FETTLE_PORT        where to listen; default 127.0.0.1 and 8080
                  FETTLE_PUBLIC_URL               where users reach it through a proxy, with any path prefix
                  FETTLE_PROXIES                  how many proxies add to X-Forwarded-For; default 0
                  FETTLE_PARTITIONS               for topics that Fettle makes; default 12
                  FETTLE_METRICS_TOKEN            switches on /q/metrics, for whoever bears it
          FETTLE_LOG_FORMAT               text or json
          FETTLE_THIN_AFTER_DAYS          keep one reading a day beyond this age; default: keep all
                  FETTLE_FROZEN_SECONDS           until a silent process loses its locks; default 15
                  FETTLE_MOST_UNREAD              events waiting for the tracker before 429; default 10000000
                  FETTLE_SMTP_HOST, FETTLE_SMTP_FROM  a mail server; also _PORT, _SECURITY, _USER, _PASSWORD, _CA_FILE
                  FETTLE_OIDC_ISSUER              single sign-on; also _CLIENT_ID, _CLIENT_SECRET, _SCOPES
                  FETTLE_OIDC_ADMIN_GROUPS        also for _PLANNER_, _MECHANIC_, _VIEWER_ and _LESSEE_
                  FETTLE_OIDC_GROUPS_CLAIM        default groups; _LESSEE_CLAIM holds a lessee's name
                  FETTLE_OIDC_TRUST_SECONDS       until a lost group ends access; default 300
                  FETTLE_FEEDS_ALLOW_PRIVATE      true lets feeds connect to private addresses
                  FETTLE_WEBHOOKS_ALLOW_PRIVATE   true lets webhooks go to private addresses

                Example: fettle serve --roles tracker,planner""")
final class ServeCommand extends PlainCommand {

    @Option(
            names = "--roles",
            split = ",",
            paramLabel = "ROLE",
            description = "Any of gateway, tracker, planner and dispatcher. Default: all.")
    List<String> roleNames = new ArrayList<>();

    @Override
    public Integer call() {
        Set<Role> roles = Fettle.chosenOrAll(Role.class, "--roles", roleNames);
        Settings settings = Settings.fromEnvironment(roles.contains(Role.GATEWAY));
        DatabaseAddress database = DatabaseAddress.fromEnvironment();
        KafkaSettings brokers = KafkaSettings.fromEnvironment();
        var access = new Access(
                roles.contains(Role.GATEWAY)
                        ? Require.present(
                                "FETTLE_ADMIN_TOKEN",
                                Environment.token("FETTLE_ADMIN_TOKEN").orElse(null),
                                "set it to a long random secret")
                        : null);
        String host = Environment.get("FETTLE_HOST").orElse(Ports.LOOPBACK);
        int port = Environment.number("FETTLE_PORT", 1, 65_535).orElse(8080);
        Ports.requireFree(host, port, "FETTLE_HOST and FETTLE_PORT");
        try (var foreground = new Foreground()) {
            database.migrate(DatabaseAddress.SETTINGS);
            var kafka = CompletableFuture.completedFuture(foreground.own(brokers.connect()));
            String named = roles.stream().map(PublicName::of).collect(Collectors.joining(", "));
            Supplier<List<Worker>> greeting = () -> {
                if (settings.keys().given().isEmpty() && roles.stream().anyMatch(Role::usesSecrets)) {
                    out().println(Sealing.NO_KEY);
                }
                out().println("Fettle is ready on " + host + ":" + port + ", as " + named + ".");
                return List.of();
            };
            return new Launch(
                            roles, host, port, access, settings, settings.keys().secrets(), database, kafka, greeting)
                    .run();
        }
    }
}
