package io.fettle.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.gateway.view.Forecast;
import io.fettle.model.forecast.Budget;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Show the cost of the months ahead on a running server.",
        footer = "%nExample: fettle forecast --class loader --months 6")
final class ForecastCommand extends ServerCommand {
    @Option(names = "--months", paramLabel = "N", description = "From 1 to 36; the default is 12.")
    int months = AssetForecast.MONTHS;

    @Option(names = "--asset", paramLabel = "ID", description = "Only this asset.")
    @Nullable
    String assetId;

    @Option(names = "--class", paramLabel = "ID", description = "Only this class.")
    @Nullable
    String classId;

    @Option(names = "--item", paramLabel = "ID", description = "Only this item.")
    @Nullable
    String item;

    @Option(names = "--lessee", paramLabel = "ID", description = "Only this lessee's missions.")
    @Nullable
    String lessee;

    @Option(names = "--depot", paramLabel = "ID", description = "Only this depot.")
    @Nullable
    String depot;

    @Option(names = "--no-lessee", description = "Only what falls to no lessee.")
    boolean noLessee;

    @Option(names = "--no-depot", description = "Only the assets that have no depot.")
    boolean noDepot;

    @Option(names = "--years", description = "A row for each calendar year, and not for each month.")
    boolean years;

    @Override
    public Integer call() throws IOException {
        JsonNode answer = server.connect()
                .get("forecast?months=" + months + filter("asset", assetId) + filter("class", classId)
                        + filter("item", item)
                        + filter("lessee", lessee) + filter("depot", depot) + (noLessee ? "&noLessee=true" : "")
                        + (noDepot ? "&noDepot=true" : ""));
        if (output.json) {
            output.line(answer.toString());
        } else {
            show(Json.readOwn(answer, Forecast.class));
        }
        return 0;
    }

    private static String filter(String name, @Nullable String id) {
        return id == null ? "" : "&" + name + "=" + FettleClient.escaped(id);
    }

    private void show(Forecast forecast) {
        if (forecast.totals().isEmpty()) {
            output.line("There is nothing to forecast: no asset matches.");
        }
        for (Forecast.Total total : forecast.totals()) {
            var table = new TextTable(
                    Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
                    years ? "YEAR" : "MONTH",
                    "SPENT",
                    "TO COME",
                    "P10",
                    "P90",
                    "FAILURES",
                    "PM",
                    "REPAIR",
                    "MAJOR",
                    "REPLACEMENT",
                    "UPKEEP");
            if (years) {
                forecast.yearsIn(total.currency())
                        .forEach(it -> add(
                                table,
                                it.total().firstMonth() + " to " + it.total().lastMonth(),
                                it.actualCost(),
                                it.total().budget()));
            } else {
                forecast.items().stream()
                        .filter(it -> it.currency().equals(total.currency()))
                        .forEach(it -> add(table, it.month(), it.actualCost(), it.budget()));
            }
            add(table, "total", null, total.budget());
            output.line("In " + total.currency() + ":");
            table.lines().forEach(output::line);
            output.line("");
        }
        forecast.notes().forEach(note -> output.line(Text.printable(note)));
    }

    private static void add(TextTable table, String month, @Nullable Double spent, Budget it) {
        table.add(
                month,
                spent == null ? "" : money(spent),
                money(it.expectedCost()),
                money(it.p10()),
                money(it.p90()),
                String.format(Locale.ROOT, "%,.2f", it.expectedFailures()),
                money(it.pm()),
                money(it.repair()),
                money(it.majorFailure()),
                money(it.replacement()),
                money(it.upkeep()));
    }

    private static String money(double amount) {
        return Figures.number(Math.rint(amount));
    }
}
