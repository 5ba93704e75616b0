package io.fettle.gateway.view;

import io.fettle.common.text.SpreadsheetText;
import io.fettle.domain.forecast.MonthlyBudget;
import io.fettle.model.forecast.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** One table of a {@link Forecast} as CSV. Its only text from users is the ids of classes and items. */
public enum ForecastCsv {
    ITEMS,
    TOTALS,
    YEARS,
    ACTUALS,
    PARTS;

    private static final String BUDGET =
            "expectedCost,p10,p90,expectedFailures,pm,repair,majorFailure,replacement,upkeep";

    public String write(Forecast forecast) {
        return switch (this) {
            case ITEMS -> table("month,currency," + BUDGET + ",actualCost", forecast.items(), ForecastCsv::row);
            case TOTALS -> table("firstMonth,lastMonth,currency," + BUDGET, forecast.totals(), it -> List.of(row(it)));
            case YEARS ->
                table("year,firstMonth,lastMonth,currency," + BUDGET + ",actualCost", years(forecast), row -> row);
            case ACTUALS ->
                table(
                        "month,currency,cost,failures,pm,repair,majorFailure,replacement,unpriced,other",
                        forecast.actuals(),
                        ForecastCsv::row);
            case PARTS ->
                table(
                        "classId,item,month,replacements,pms,expectedFailures,currency,expectedCost",
                        forecast.parts(),
                        ForecastCsv::row);
        };
    }

    /** Each currency's years, and then a row for their total. */
    private static List<List<String>> years(Forecast forecast) {
        List<List<String>> rows = new ArrayList<>();
        for (Forecast.Total total : forecast.totals()) {
            List<Forecast.Year> years = forecast.yearsIn(total.currency());
            years.forEach(it -> rows.add(List.of(
                    Integer.toString(it.year()),
                    row(it.total()),
                    it.actualCost() == null ? "" : cell(it.actualCost()))));
            rows.add(List.of("total", row(total), cell(Forecast.spentIn(years))));
        }
        return rows;
    }

    private static String row(Forecast.Total it) {
        return String.join(",", it.firstMonth(), it.lastMonth(), it.currency(), cells(it.budget()));
    }

    private static <T> String table(String header, List<T> items, Function<T, List<String>> row) {
        return Stream.concat(Stream.of(header), items.stream().map(it -> String.join(",", row.apply(it))))
                .collect(Collectors.joining("\r\n", "", "\r\n"));
    }

    private static List<String> row(MonthlyBudget it) {
        return List.of(
                it.month(), it.currency(), cells(it.budget()), it.actualCost() == null ? "" : cell(it.actualCost()));
    }

    private static List<String> row(Forecast.Actual it) {
        String figures = cells(
                it.cost(),
                it.failures(),
                it.pm(),
                it.repair(),
                it.majorFailure(),
                it.replacement(),
                it.unpriced(),
                it.other());
        return List.of(it.month(), it.currency(), figures);
    }

    private static List<String> row(Forecast.ItemMonth it) {
        return List.of(
                text(it.classId()),
                text(it.item()),
                it.month(),
                cells(it.replacements(), it.pms(), it.expectedFailures()),
                it.currency(),
                cell(it.expectedCost()));
    }

    private static String text(String id) {
        return CSVFormat.RFC4180.format(SpreadsheetText.of(id));
    }

    private static String cells(Budget it) {
        return cells(
                it.expectedCost(),
                it.p10(),
                it.p90(),
                it.expectedFailures(),
                it.pm(),
                it.repair(),
                it.majorFailure(),
                it.replacement(),
                it.upkeep());
    }

    private static String cells(double... figures) {
        return Arrays.stream(figures).mapToObj(ForecastCsv::cell).collect(Collectors.joining(","));
    }

    /** With no exponent, and at most four decimals. */
    public static String cell(double figure) {
        return BigDecimal.valueOf(figure)
                .setScale(4, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
