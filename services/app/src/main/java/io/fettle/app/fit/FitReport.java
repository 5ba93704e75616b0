package io.fettle.app.fit;

import io.fettle.app.page.HtmlPage;
import io.fettle.app.page.LineChart;
import io.fettle.app.page.LineChart.Line;
import io.fettle.app.page.LineChart.Point;
import io.fettle.app.page.SvgChart;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.fit.SignalFitAnswer;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.AgeAlone;
import io.fettle.model.fitting.FailedShare;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.RenewalCycle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A fit as one self-contained page. */
public record FitReport(
        String fileName,
        SignalFitAnswer answer,
        List<MeanFailures> curve,
        List<FailedShare> shares,
        Optional<FitAnswer.Prices> prices) {

    private static final String FAILURES = "Failures against the fit";
    private static final String COSTS = "Cost by interval";

    public String html() {
        var words = new FitInWords(answer.law());
        var page = new HtmlPage("Failure law of " + fileName)
                .paragraph(words.headline())
                .table(words.parameters(), Set.of(1));
        words.findings().forEach(page::paragraph);
        var signals = new SignalsInWords(answer);
        if (!signals.effects().isEmpty()) {
            page.heading("Signals").table(signals.effects(), Set.of(1, 2, 4, 5, 6));
            signals.findings().forEach(page::paragraph);
        }
        // The best interval is that of a plan by age.
        AgeAlone alone = answer.ageAlone();
        Optional.ofNullable(alone == null ? answer.law().lifetime() : alone.lifetime())
                .ifPresent(law -> {
                    if (!curve.isEmpty()) {
                        page.heading(FAILURES)
                                .paragraph(
                                        "The mean cumulative function. Few assets reach its right end, so it is noisy there.")
                                .chart(failures());
                    }
                    ProbabilityPlot.of(shares, law)
                            .ifPresent(plot -> page.heading(ProbabilityPlot.TITLE)
                                    .paragraph(
                                            "On these scales a Weibull law is a straight line. Points that bend away from the fit call for another family, or for two kinds of failure.")
                                    .chart(plot));
                    costs(law).ifPresent(chart -> page.heading(COSTS).chart(chart));
                });
        if (!words.models().isEmpty()) {
            page.heading("Other models")
                    .paragraph("Models within 2 of the best AIC fit about as well.")
                    .table(words.models(), Set.of(3, 4));
        }
        return page.html();
    }

    private SvgChart failures() {
        List<Point> observed = new ArrayList<>();
        List<Point> expected = new ArrayList<>();
        for (MeanFailures it : curve) {
            observed.add(new Point(it.age(), it.observed()));
            expected.add(new Point(it.age(), it.expected()));
        }
        List<Line> lines = List.of(new Line("Observed", "data", observed), new Line("Fitted", "model", expected));
        return new LineChart(FAILURES, "Usage since as good as new", "Failures of an average asset", lines);
    }

    private Optional<SvgChart> costs(Lifetime law) {
        return prices.flatMap(price -> Optional.ofNullable(answer.law().optimum())
                .map(best -> {
                    var cycle = new RenewalCycle(law, price.pm(), price.repair(), AssetState.NEW, 1);
                    List<Point> rates = IntStream.rangeClosed(10, 120)
                            .mapToObj(n -> best.interval() * n / 40)
                            .map(x -> new Point(x, cycle.costRate(x)))
                            .filter(point -> point.y() < 3 * best.costRate())
                            .toList();
                    List<Point> upright =
                            List.of(new Point(best.interval(), 0), new Point(best.interval(), best.costRate()));
                    List<Line> lines = List.of(
                            new Line("Long-run cost", "data", rates), new Line("Best interval", "model", upright));
                    return new LineChart(COSTS, "Usage between PMs", "Cost for each unit of usage", lines);
                }));
    }
}
