package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Machines;
import io.fettle.app.support.Reporter;
import io.fettle.app.support.Server;
import io.fettle.common.time.Days;
import io.fettle.platform.database.DatabaseFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The SQL views, as a reporting user of {@code up} sees them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ViewCases {
    private final Api api;
    private final Path dataFolder;
    private final int databasePort;
    private Reporter reporter;

    ViewCases(Server server, Path dataFolder, int databasePort) {
        api = server.api();
        this.dataFolder = dataFolder;
        this.databasePort = databasePort;
    }

    @BeforeAll
    void aReportingUser() throws IOException {
        reporter = Reporter.madeAt(new DatabaseAddress(
                "jdbc:postgresql://127.0.0.1:" + databasePort + "/postgres",
                "fettle",
                Files.readString(dataFolder.resolve("database-password")).strip()));
    }

    @Test
    void theUserReadsEveryViewAndNothingElse() {
        assertThat(reporter.rows("""
            select distinct relnamespace::regnamespace as schema, has_table_privilege(oid, 'insert, update, delete, truncate') as writes from pg_class
            where relkind in ('r', 'v', 'm', 'S', 'p') and has_any_column_privilege(oid, 'select')
              and relnamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)"""))
                .containsExactly(Documents.json("{'schema': 'fettle_reporting', 'writes': false}"));
        Reporter.columns(reporter.database()).stream()
                .map(it -> StringUtils.substringBefore(it, '.'))
                .distinct()
                .forEach(view -> reporter.rows("select * from " + view));
        for (String refused : List.of(
                "select password from public.account",
                "select secret from public.webhook",
                "delete from asset_ages",
                "create table mine ()",
                "call public.make_reporting_views()")) {
            assertThatThrownBy(() -> reporter.database().run(sql -> sql.update(refused)))
                    .as(refused)
                    .isInstanceOf(DatabaseFailure.class);
        }
    }

    @Test
    void assetsItemsPlansJobsAndCostsAreTheApis() {
        api.define(
                "viewed",
                Machines.machine(
                        "'meters': [{'id': 'odometer', 'unit': 'km'}], 'visit': {'cost': 400}",
                        Machines.SERVICES,
                        Machines.part("drive", 9000, "'positions': ['left', 'right'], 'formerIds': ['motor']"),
                        "{'id': 'tyres', 'meter': 'odometer', 'policy': {'type': 'fixed-interval', 'interval': 40000}}"));
        api.send(
                Api.event("viewed", -60, "asset.registered", "'classId': 'viewed', 'meter': 0, 'name': 'Ærø'"),
                Api.event("viewed", -60, "meter.read", "'meterId': 'odometer', 'meter': 0"),
                Api.event("viewed", -40, "meter.replaced", "'oldMeter': 100, 'meter': 0"),
                Api.event(
                        "viewed",
                        -20,
                        "failure.occurred",
                        "'item': 'motor/left', 'repaired': true, 'meter': 90, 'cost': 700.1, 'payer': 'warranty'"),
                Api.event("viewed", -9, "failure.occurred", "'down': true, 'cost': 900"),
                Api.event("viewed", -1, "meter.read", "'meter': 155"),
                Api.event("viewed", -1, "meter.read", "'meterId': 'odometer', 'meter': 3000"));
        String order = api.call(
                        200,
                        "POST",
                        "work-orders",
                        Documents.json("{'assetId': 'viewed', 'title': 'Fit a beacon', 'vendor': 'Sparks'}")
                                .toString())
                .get("id")
                .asText();
        api.call(200, "POST", "work-orders/" + order + "/complete", "{\"partsCost\": 90.2, \"labourCost\": 40}");
        api.settle();
        reporter.assertAgreesWith(api, "viewed");
        assertThat(reporter.rows("select cost::text from jobs where order_id = '" + order + "'"))
                .containsExactly(Documents.json("{'cost': '130.2'}"));
        assertThat(reporter.rows("select item, payer, cost::text from costs where asset_id = 'viewed' order by time"))
                .containsExactly(
                        Documents.json("{'item': 'drive/left', 'payer': 'warranty', 'cost': '700.1'}"),
                        Documents.json("{'item': null, 'payer': 'owner', 'cost': '900'}"),
                        Documents.json("{'item': null, 'payer': 'owner', 'cost': '130.2'}"));
        assertThat(api.get("reports/spend-by-item?class=viewed")
                        .at("/totals/0/cost")
                        .asDouble())
                .isEqualTo(1730.3);
    }

    /** Each failure is half an hour into July, where its class is. */
    @Test
    void aCostFallsInTheMonthThatTheReportsPutItIn() {
        List<String> zones = List.of("Pacific/Auckland", "America/Denver", "+05:30", "UTC-03:00", "CET", "Z");
        LocalDateTime july = LocalDateTime.of(2025, 7, 1, 0, 30);
        for (String zone : zones) {
            String id = "zoned-" + zones.indexOf(zone);
            Instant time = july.atZone(ZoneId.of(zone)).toInstant();
            api.define(id, "'timeZone': '" + zone + "'");
            api.offer(List.of(
                    Documents.event(
                            id, Days.after(time, -9), "asset.registered", "'classId': '" + id + "', 'meter': 0"),
                    Documents.event(id, time.minusSeconds(3600), "failure.occurred", "'repaired': true, 'cost': 1"),
                    Documents.event(id, time, "failure.occurred", "'repaired': true, 'cost': 20")));
        }
        api.settle();
        assertThat(
                        reporter.rows(
                                "select class_id, sum(cost) from costs where class_id like 'zoned-%' and date >= '2025-07-01' group by 1"))
                .hasSameSizeAs(zones)
                .allSatisfy(row -> assertThat(row.get("sum").asDouble())
                        .as(row.toString())
                        .isEqualTo(20)
                        .isEqualTo(api.get("reports/spend-by-item?from=2025-07&to=2025-07&class="
                                        + row.get("class_id").asText())
                                .at("/totals/0/cost")
                                .asDouble()));
    }
}
