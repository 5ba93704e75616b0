package io.fettle.app.fit;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.policy.RenewalCycle;
import io.fettle.platform.fit.FitAnswer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fit as one self-contained page. */
public record FitReport(
        String fileName, History history, Fit fit, FitAnswer answer, Optional<FitAnswer.Prices> prices) {
    private static final String STYLE = """
            :root { color-scheme: light dark; --ink: #1c2430; --soft: #566274; --rule: #d8dee7; --data: #1f63c6; --model: #b4500f; }
            @media (prefers-color-scheme: dark) { :root { --ink: #e6eaf0; --soft: #a6b0bf; --rule: #3a4350; --data: #7fb2ff; --model: #ffa868; } }
            body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); max-width: 46rem; margin: 2rem auto; padding: 0 1rem; }
            h1 { font-size: 1.5rem; overflow-wrap: anywhere; } h2 { font-size: 1.1rem; margin-top: 2rem; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
            th, td { text-align: left; padding: .3rem .6rem .3rem 0; border-bottom: 1px solid var(--rule); }
            svg text { fill: var(--soft); font-size: 13px; } svg path, svg polyline { fill: none; stroke-width: 2; }
            svg .grid { stroke: var(--rule); stroke-width: 1; } .data { stroke: var(--data); } .model { stroke: var(--model); stroke-dasharray: 6 4; }
            """;

    public String html() {
        var words = new FitInWords(answer);
        String title = "Failure law of " + escapeHtml4(fileName);
        return String.join(
                "\n",
                "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
                "<title>" + title + "</title><style>" + STYLE + "</style><main><h1>" + title + "</h1>",
                paragraph(words.headline()),
                table(words.parameters()),
                words.findings().stream().map(FitReport::paragraph).collect(Collectors.joining("\n")),
                fit.fitted().map(this::failures).orElse(""),
                fit.fitted().flatMap(this::costs).orElse(""),
                words.models().isEmpty()
                        ? ""
                        : "<h2>Other models</h2>" + paragraph("Models within 2 of the best AIC fit about as well.")
                                + table(words.models()),
                "</main></html>\n");
    }

    private String failures(Fit.Fitted fitted) {
        List<MeanFailures> points = MeanFailures.of(history, fitted.estimate());
        String heading = "Failures against the fit";
        return "<h2>" + heading + "</h2>"
                + paragraph("The mean cumulative function. Few assets reach its right end, so it is noisy there.")
                + new LineChart(
                                heading,
                                "Usage since as good as new",
                                "Failures of an average asset",
                                List.of(
                                        new LineChart.Line(
                                                "Observed",
                                                "data",
                                                points.stream()
                                                        .map(it -> new LineChart.Point(it.age(), it.observed()))
                                                        .toList()),
                                        new LineChart.Line(
                                                "Fitted",
                                                "model",
                                                points.stream()
                                                        .map(it -> new LineChart.Point(it.age(), it.expected()))
                                                        .toList())))
                        .svg();
    }

    private Optional<String> costs(Fit.Fitted fitted) {
        return prices.flatMap(price -> Optional.ofNullable(answer.optimum()).map(best -> {
            var cycle = new RenewalCycle(fitted.estimate().lifetime(), price.pm(), price.repair(), AssetState.NEW, 1);
            List<LineChart.Point> curve = IntStream.rangeClosed(10, 120)
                    .mapToObj(n -> best.interval() * n / 40)
                    .map(x -> new LineChart.Point(x, cycle.costRate(x)))
                    .filter(point -> point.y() < 3 * best.costRate())
                    .toList();
            String heading = "Cost by interval";
            return "<h2>" + heading + "</h2>"
                    + new LineChart(
                                    heading,
                                    "Usage between PMs",
                                    "Cost for each unit of usage",
                                    List.of(
                                            new LineChart.Line("Long-run cost", "data", curve),
                                            new LineChart.Line(
                                                    "Best interval",
                                                    "model",
                                                    List.of(
                                                            new LineChart.Point(best.interval(), 0),
                                                            new LineChart.Point(best.interval(), best.costRate())))))
                            .svg();
        }));
    }

    private static String paragraph(String text) {
        return "<p>" + escapeHtml4(text) + "</p>";
    }

    private static String table(List<List<String>> rows) {
        return rows.isEmpty()
                ? ""
                : IntStream.range(0, rows.size())
                        .mapToObj(i -> rows.get(i).stream()
                                .map(cell -> i == 0
                                        ? "<th>" + escapeHtml4(cell) + "</th>"
                                        : "<td>" + escapeHtml4(cell) + "</td>")
                                .collect(Collectors.joining("", "<tr>", "</tr>")))
                        .collect(Collectors.joining("\n", "<table>", "</table>"));
    }
}
