package io.fettle.gateway.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.fettle.common.text.SpreadsheetText;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.Recharges;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** What one lessee, or every one, is to be recharged for some days. */
public record Statement(
        LocalDate from,
        LocalDate to,
        List<Total> totals,
        List<Recharges.Line> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next) {
    /**
     * @param estimated the part of the cost that repairs have yet to confirm
     * @param unpriced the lines that have no cost
     */
    public record Total(@Nullable String lessee, String currency, double cost, double estimated, int unpriced) {}

    /** Without dates, it runs from the start of last month to today. */
    public static Statement of(Sql sql, Catalog catalog, PageForm asked, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        LocalDate to = asked.as("to", LocalDate.class).orElse(today);
        LocalDate from =
                asked.as("from", LocalDate.class).orElse(to.withDayOfMonth(1).minusMonths(1));
        List<Recharges.Line> lines = new Recharges(sql).between(catalog, asked.id("lessee"), from, to);
        record Account(@Nullable String lessee, String currency) {}
        Map<Account, List<Recharges.Line>> accounts = lines.stream()
                .collect(Collectors.groupingBy(
                        it -> new Account(it.lessee(), it.currency()), LinkedHashMap::new, Collectors.toList()));
        return new Statement(
                from,
                to,
                accounts.entrySet().stream()
                        .map(it -> new Total(
                                it.getKey().lessee(),
                                it.getKey().currency(),
                                sum(it.getValue().stream()),
                                sum(it.getValue().stream().filter(Recharges.Line::estimated)),
                                (int) it.getValue().stream()
                                        .filter(line -> line.cost() == null)
                                        .count()))
                        .toList(),
                lines,
                null);
    }

    public String asCsv() {
        return items.stream()
                .map(it -> CSVFormat.RFC4180.format(
                                text(it.lessee()),
                                it.date(),
                                text(it.assetId()),
                                text(it.assetName()),
                                PublicName.of(it.kind()),
                                text(it.item()),
                                text(it.description()),
                                it.estimated(),
                                it.currency(),
                                it.cost() == null ? "" : ForecastCsv.cell(it.cost()))
                        + "\r\n")
                .collect(Collectors.joining(
                        "",
                        "\uFEFFlessee,date,assetId,assetName,kind,item,description,estimated,currency,cost\r\n",
                        ""));
    }

    private static String text(@Nullable String value) {
        return value == null ? "" : SpreadsheetText.of(value);
    }

    private static double sum(Stream<Recharges.Line> lines) {
        return ScheduleCost.inCents(lines.flatMap(it -> Stream.ofNullable(it.cost()))
                .mapToDouble(it -> it)
                .sum());
    }
}
