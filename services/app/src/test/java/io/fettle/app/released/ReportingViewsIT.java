package io.fettle.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Reporter;
import io.fettle.app.support.Schemas;
import io.fettle.platform.database.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** The views keep their columns, and are no reason for an upgrade to fail. */
class ReportingViewsIT {
    @Test
    void noColumnIsGoneOrOfAnotherTypeAndTheManualNamesEach() throws IOException {
        List<String> columns = Reporter.columns(Postgres.migratedDatabase());
        assertThat(columns).containsAll(Files.readAllLines(Contract.RELEASED.resolve("views.txt")));
        String manual = Files.readString(Schemas.ROOT.resolve("docs/reporting.md"));
        for (String column : columns) {
            String[] parts = column.split("[. ]", -1);
            String line = StringUtils.substringBetween(manual, "| `" + parts[0] + "` |", "\n");
            String inherited =
                    line.contains("The same") ? StringUtils.substringBetween(manual, "| `asset_ages` |", "\n") : "";
            assertThat((line + inherited).split("[ `]", -1)).as(column).contains(parts[1]);
        }
    }

    @Test
    void aUserWhoMayMakeNoSchemaMigratesAndMakesThemLater() {
        DatabaseAddress address = Postgres.emptyDatabase();
        Database superuser = Postgres.connect(address);
        superuser.run(sql ->
                sql.update("create role modest login password 'modest'; grant create on schema public to modest"));
        var modest = new DatabaseAddress(address.url(), "modest", "modest");
        modest.migrate();
        assertThat(Reporter.columns(superuser)).isEmpty();
        superuser.run(sql -> sql.update("create schema fettle_reporting authorization modest"));
        Postgres.connect(modest).run(sql -> sql.update("call make_reporting_views()"));
        assertThat(Reporter.columns(superuser)).isEqualTo(Reporter.columns(Postgres.migratedDatabase()));
    }
}
