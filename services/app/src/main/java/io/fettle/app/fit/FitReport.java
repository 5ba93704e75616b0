package io.fettle.app.fit;

import io.fettle.app.page.HtmlPage;
import io.fettle.app.page.LineChart;
import io.fettle.app.page.LineChart.Line;
import io.fettle.app.page.LineChart.Point;
import io.fettle.app.page.SvgChart;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.policy.RenewalCycle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A fit as one self-contained page. */
public record FitReport(
        String fileName, History history, Fit fit, FitAnswer answer, Optional<FitAnswer.Prices> prices) {

    private static final String FAILURES = "Failures against the fit";
    private static final String COSTS = "Cost by interval";

    public String html() {
        var words = new FitInWords(answer);
        var page = new HtmlPage("Failure law of " + fileName)
                .paragraph(words.headline())
                .table(words.parameters(), Set.of(1));
        words.findings().forEach(page::paragraph);
        fit.fitted().ifPresent(fitted -> {
            page.heading(FAILURES)
                    .paragraph("The mean cumulative function. Few assets reach its right end, so it is noisy there.")
                    .chart(failures(fitted));
            costs(fitted).ifPresent(chart -> page.heading(COSTS).chart(chart));
        });
        if (!words.models().isEmpty()) {
            page.heading("Other models")
                    .paragraph("Models within 2 of the best AIC fit about as well.")
                    .table(words.models(), Set.of(3, 4));
        }
        return page.html();
    }

    private SvgChart failures(Fit.Fitted fitted) {
        List<Point> observed = new ArrayList<>();
        List<Point> expected = new ArrayList<>();
        for (MeanFailures it : MeanFailures.of(history, fitted.estimate())) {
            observed.add(new Point(it.age(), it.observed()));
            expected.add(new Point(it.age(), it.expected()));
        }
        List<Line> lines = List.of(new Line("Observed", "data", observed), new Line("Fitted", "model", expected));
        return new LineChart(FAILURES, "Usage since as good as new", "Failures of an average asset", lines);
    }

    private Optional<SvgChart> costs(Fit.Fitted fitted) {
        return prices.flatMap(price -> Optional.ofNullable(answer.optimum()).map(best -> {
            var cycle = new RenewalCycle(fitted.estimate().lifetime(), price.pm(), price.repair(), AssetState.NEW, 1);
            List<Point> curve = IntStream.rangeClosed(10, 120)
                    .mapToObj(n -> best.interval() * n / 40)
                    .map(x -> new Point(x, cycle.costRate(x)))
                    .filter(point -> point.y() < 3 * best.costRate())
                    .toList();
            List<Point> upright = List.of(new Point(best.interval(), 0), new Point(best.interval(), best.costRate()));
            List<Line> lines =
                    List.of(new Line("Long-run cost", "data", curve), new Line("Best interval", "model", upright));
            return new LineChart(COSTS, "Usage between PMs", "Cost for each unit of usage", lines);
        }));
    }
}
