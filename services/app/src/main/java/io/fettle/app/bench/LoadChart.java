package io.fettle.app.bench;

import io.fettle.app.page.LineChart;
import io.fettle.app.page.SvgChart;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The load that was held, and how far plans were behind. */
record LoadChart(List<Throughput.Sample> samples) {
    private static final int HEIGHT = 350;

    String svg() {
        return """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">
                <style>.grid{stroke:#ddd}.fit{fill:none;stroke:#1d5bd0;stroke-width:2}</style>
                <rect width="100%%" height="100%%" fill="#fff"/>
                %s
                %s
                </svg>
                """.formatted(
                        SvgChart.WIDE,
                        2 * HEIGHT,
                        panel(0, "Events sent", "a second", Throughput.Sample::eventsASecond),
                        panel(1, "Plans behind events", "seconds", Throughput.Sample::lag));
    }

    private String panel(int place, String title, String unit, ToDoubleFunction<Throughput.Sample> figure) {
        List<LineChart.Point> points = samples.stream()
                .skip(1)
                .map(it -> new LineChart.Point(it.second(), figure.applyAsDouble(it)))
                .toList();
        return "<svg y=\"" + place * HEIGHT + "\" height=\"" + HEIGHT + "\">"
                + new LineChart(title, "seconds", unit, List.of(new LineChart.Line(title, "fit", points)))
                        .svg(SvgChart.WIDE)
                + "</svg>";
    }
}
