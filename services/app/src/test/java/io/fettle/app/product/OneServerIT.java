package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.local.Ports;
import io.fettle.app.support.Api;
import io.fettle.app.support.MailBox;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/**
 * The cases that need neither an empty fleet nor a restart share one {@code fettle up}. The groups run one at a time, in
 * any order: each defines the class "pump" as it needs it, and gives everything else a name that no other group uses.
 */
class OneServerIT {
    @TempDir
    static Path home;

    private static Server server;
    private static int databasePort;
    private static MailBox mail;

    /** In a time zone far from any class's or depot's, and with the admin token that it makes and prints. */
    @BeforeAll
    static void start() throws IOException {
        List<Integer> ports = Ports.free(3, Set.of());
        databasePort = ports.get(2);
        mail = new MailBox();
        Map<String, String> settings = mail.settings("starttls");
        settings.putAll(Map.of(
                "FETTLE_JAVA_OPTS",
                Program.HEAVY_WORK,
                "FETTLE_WEBHOOKS_ALLOW_PRIVATE",
                "true",
                "TZ",
                "Pacific/Kiritimati"));
        Program.Running up = new Program(home, settings)
                .start("up", "--port", ports.get(0), "--kafka-port", ports.get(1), "--database-port", databasePort)
                .awaitReady();
        String token = Program.text(up.out()).replaceFirst("(?s).*Admin token +(\\w+).*", "$1");
        server = new Server(up, new Api(ports.get(0), token), ports.get(1));
    }

    @AfterAll
    static void onlyTheFitThatNeedsApprovalWasWarnedOf() throws IOException {
        server.up().close();
        mail.close();
        assertThat(server.up().awaitEnd().err().lines())
                .allMatch(line -> line.contains("young") && line.endsWith("waits for a planner's approval."));
    }

    @Nested
    class Access extends AccessCases {
        Access() {
            super(server);
        }
    }

    @Nested
    class ApiAndCommands extends ApiCases {
        ApiAndCommands() {
            super(server, home);
        }
    }

    @Nested
    class RepeatedImports extends ImportCases {
        RepeatedImports() {
            super(server);
        }
    }

    @Nested
    class Views extends ViewCases {
        Views() {
            super(server, home.resolve("data"), databasePort);
        }
    }

    @Nested
    class ListsAsCsv extends CsvCases {
        ListsAsCsv() {
            super(server);
        }
    }

    @Nested
    class Hires extends HireCases {
        Hires() {
            super(server);
        }
    }

    @Nested
    class Messages extends MessageCases {
        Messages() {
            super(server, mail);
        }
    }

    @Nested
    class Jobs extends JobCases {
        Jobs() {
            super(server);
        }
    }

    @Nested
    class Forms extends FormCases {
        Forms() {
            super(server);
        }
    }

    @Nested
    class FirstHour extends FirstHourCases {
        FirstHour() {
            super(server);
        }
    }

    @Nested
    class OtherSystems extends WebhookCallCases {
        OtherSystems() {
            super(server);
        }
    }

    @Nested
    class Edits extends EditCases {
        Edits() {
            super(server);
        }
    }

    @Nested
    class OrderExports extends OrderExportCases {
        OrderExports() {
            super(server);
        }
    }

    @Nested
    class OwnHistory extends ReviewCases {
        OwnHistory() {
            super(server, home);
        }
    }

    @Nested
    class OwnerReports extends ReportCases {
        OwnerReports() {
            super(server);
        }
    }

    @Nested
    class StockClients extends StockClientCases {
        StockClients() {
            super(server);
        }
    }

    @Nested
    class Workshop extends WorkshopCases {
        Workshop() {
            super(server);
        }
    }
}
