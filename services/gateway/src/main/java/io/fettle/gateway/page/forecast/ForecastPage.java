package io.fettle.gateway.page.forecast;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.event.Payer;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.BackgroundCache;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.review.ActualCosts;
import io.fettle.gateway.view.Forecast;
import io.fettle.model.Require;
import io.fettle.model.forecast.Budget;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.Scope;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

@Path("/forecast")
public class ForecastPage {

    /** A month that is past has no budget, and one that is to come has no actual cost. */
    public record Month(
            String name, @Nullable Budget budget, @Nullable Double actual) {}

    /** All that is costed in one currency. */
    public record Part(String currency, Forecast.Total total, List<Forecast.Year> years, List<Month> months) {

        public double spent() {
            return Forecast.spentIn(years);
        }

        public List<Month> past() {
            return months.stream().filter(it -> it.budget() == null).toList();
        }

        public Chart chart() {
            List<Chart.Point> band = points(
                            Month::budget,
                            (i, it) -> new Chart.Point(i, Math.rint(it.p10()), Math.rint(it.p90()), null))
                    .toList();
            List<Chart.Point> actual = points(Month::actual, (i, it) -> Chart.Point.of(i, Math.rint(it)))
                    .toList();
            return new Chart(
                    "Cost by month and kind in " + currency + ". The table below has the same figures.",
                    Chart.Axis.of(months.stream().map(Month::name).toList()),
                    Chart.Axis.of("Cost", currency),
                    null,
                    List.of(
                            bars("PM", Chart.Ink.MAIN, Budget::pm),
                            bars("Repair", Chart.Ink.AMBER, Budget::repair),
                            bars("Major failure", Chart.Ink.BAD, Budget::majorFailure),
                            bars("Replacement", Chart.Ink.SECOND, Budget::replacement),
                            bars("Upkeep", Chart.Ink.GOOD, Budget::upkeep),
                            new Chart.Series("Likely range (p10–p90)", Chart.Look.BAND, Chart.Ink.MUTED, band),
                            new Chart.Series("Actual", Chart.Look.DIAMONDS, Chart.Ink.TEXT, actual)),
                    List.of());
        }

        private Chart.Series bars(String name, Chart.Ink ink, ToDoubleFunction<Budget> figure) {
            Stream<Chart.Point> all =
                    points(Month::budget, (i, it) -> Chart.Point.of(i, Math.rint(figure.applyAsDouble(it))));
            return new Chart.Series(
                    name, Chart.Look.BARS, ink, all.filter(it -> it.y() > 0).toList());
        }

        /** One for each month that has the value. */
        private <T> Stream<Chart.Point> points(
                Function<Month, @Nullable T> value, BiFunction<Integer, T, Chart.Point> point) {
            return IntStream.range(0, months.size())
                    .boxed()
                    .flatMap(i -> Stream.ofNullable(value.apply(months.get(i))).map(it -> point.apply(i, it)));
        }
    }

    /** @param forecast absent while it is being worked out */
    public record Details(
            PageForm query,
            Overview.Filters filters,
            @Nullable Forecast forecast,
            List<Part> parts,
            String export,
            List<Choice> lengths,
            List<Choice> items,
            SparesTable spares) {
        public List<Choice> payers() {
            return Choice.after("Anybody", Choice.of(Payer.values()));
        }
    }

    public record View(Frame frame, Details page, List<String> costWarnings) implements TemplateInstance {}

    private final Pages pages;
    private final Overview overview;
    private final Classes classes;
    private final BackgroundCache<String, List<String>> costWarnings;

    ForecastPage(Pages pages, Overview overview, Classes classes, ActualCosts costs) {
        costWarnings = overview.recent(costs::warnings);
        this.classes = classes;
        this.pages = pages;
        this.overview = overview;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query().orElse("months", AssetForecast.MONTHS);
        int months = query.whole("months").orElse(AssetForecast.MONTHS);
        Require.between("months", months, 1, TallyFormat.MOST_MONTHS);
        Optional<Forecast> forecast = overview.forecastWithParts(
                overview.scope(query)
                        .of(query.id("item").orElse(null))
                        .paidBy(query.as("payer", Payer.class).orElse(null)),
                months);
        PageForm export = PageForm.EMPTY.with("format", "csv").with("months", Integer.toString(months));
        for (String filter : List.of("class", "item", "depot", "lessee", "payer")) {
            export = query.value(filter).equals(Scope.NONE)
                    ? export.with("no" + StringUtils.capitalize(filter), "true")
                    : export.with(filter, query.value(filter));
        }
        return pages.show(new View(
                pages.frame("Forecast", Section.FORECAST).liveAt("/forecast" + query.query()),
                new Details(
                        query,
                        overview.filters(),
                        forecast.orElse(null),
                        forecast.stream()
                                .flatMap(it -> it.totals().stream().map(total -> part(it, total)))
                                .toList(),
                        "/api/v1/forecast" + export.query(),
                        lengths(
                                months,
                                forecast.flatMap(it -> it.totals().stream().findFirst())
                                        .map(it -> YearMonth.parse(it.firstMonth()))
                                        .orElse(YearMonth.from(pages.now().atZone(ZoneOffset.UTC)))),
                        Choice.after(
                                "All",
                                classes.catalog().classes().values().stream()
                                        .filter(it -> query.id("class")
                                                .filter(id -> !id.equals(it.id()))
                                                .isEmpty())
                                        .flatMap(it -> it.spec().allItems().stream())
                                        .collect(Collectors.toMap(
                                                ItemSpec::id,
                                                it -> new Choice(it.id(), it.label()),
                                                (first, same) -> first))
                                        .values()
                                        .stream()
                                        .sorted(Comparator.comparing(Choice::label))
                                        .toList()),
                        SparesTable.of(forecast.map(Forecast::parts).orElse(List.of()), classes.catalog())),
                costWarnings.get(query.value("class")).orElse(List.of())));
    }

    /** Round numbers of months, those that end with a calendar year, and the one that was asked for. */
    private static List<Choice> lengths(int asked, YearMonth first) {
        int leftThisYear = 13 - first.getMonthValue();
        return IntStream.rangeClosed(1, TallyFormat.MOST_MONTHS)
                .filter(it -> it == asked || it == 6 || it % 12 == 0 || it % 12 == leftThisYear)
                .mapToObj(it -> new Choice(
                        Integer.toString(it),
                        it % 12 == leftThisYear % 12
                                ? "End of " + first.plusMonths(it - 1).getYear()
                                : Figures.count(it, "month")))
                .toList();
    }

    private static Part part(Forecast forecast, Forecast.Total total) {
        Stream<Month> past = forecast.actuals().stream()
                .filter(it ->
                        it.currency().equals(total.currency()) && it.month().compareTo(total.firstMonth()) < 0)
                .dropWhile(it -> it.cost() == 0)
                .map(it -> new Month(Shown.month(it.month()), null, it.cost()));
        Stream<Month> coming = forecast.items().stream()
                .filter(it -> it.currency().equals(total.currency()))
                .map(it -> new Month(Shown.month(it.month()), it.budget(), it.actualCost()));
        return new Part(
                total.currency(),
                total,
                forecast.yearsIn(total.currency()),
                Stream.concat(past, coming).toList());
    }
}
