package io.fettle.app.page;

import static io.fettle.app.page.SvgChart.format;

import io.fettle.common.text.Figures;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small line chart as inline SVG, with both axes from zero. Its labels must be Fettle's own words, not a user's. */
public record LineChart(String title, String across, String up, List<Line> lines) implements SvgChart {
    private static final double DIGIT = 8;
    private static final double TOP = 54;
    private static final double BOTTOM = 300;

    public record Point(double x, double y) {}

    /** @param style the CSS class that draws it */
    public record Line(String label, String style, List<Point> points) {}

    @Override
    public String svg(int width) {
        List<Point> all = lines.stream().flatMap(line -> line.points().stream()).toList();
        List<Double> xs = ticks(all.stream().mapToDouble(Point::x).max().orElse(1), width < WIDE ? 3 : 6);
        List<Double> ys = ticks(all.stream().mapToDouble(Point::y).max().orElse(1), 6);
        double left = 10 + DIGIT * longest(ys);
        double right = width - 4 - DIGIT * longest(xs) / 2;
        DoubleUnaryOperator x = value -> left + (right - left) * value / xs.get(xs.size() - 1);
        DoubleUnaryOperator y = value -> BOTTOM - (BOTTOM - TOP) * value / ys.get(ys.size() - 1);
        var svg = new StringBuilder(
                format("<svg class=\"lines\" viewBox=\"0 0 %d 350\" role=\"img\" aria-label=\"%s\">", width, title));
        ys.forEach(tick -> svg.append(format(
                "<path class=\"grid\" d=\"M%.1f %.1fH%.1f\"/><text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                left, y.applyAsDouble(tick), right, left - 8, y.applyAsDouble(tick) + 4, Figures.number(tick))));
        xs.forEach(tick -> svg.append(format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>",
                x.applyAsDouble(tick), BOTTOM + 20, Figures.number(tick))));
        svg.append(format(
                "<text x=\"%.1f\" y=\"344\" text-anchor=\"middle\">%s</text><text x=\"0\" y=\"40\">%s</text>",
                (left + right) / 2, across, up));
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            double key = 150.0 * i;
            String points = line.points().stream()
                    .map(it -> format("%.1f,%.1f", x.applyAsDouble(it.x()), y.applyAsDouble(it.y())))
                    .collect(Collectors.joining(" "));
            svg.append(format(
                    "<polyline class=\"%s\" points=\"%s\"/><path class=\"%s\" d=\"M%.1f 10h24\"/><text x=\"%.1f\" y=\"14\">%s</text>",
                    line.style(), points, line.style(), key, key + 30, line.label()));
        }
        return svg.append("</svg>").toString();
    }

    /** A round step that cuts that range into at most so many parts. */
    public static double roundStep(double range, int parts) {
        double power = Math.pow(10, Math.floor(Math.log10(range / parts)));
        return Stream.of(1, 2, 5, 10)
                .map(times -> times * power)
                .filter(it -> range / it <= parts)
                .findFirst()
                .orElse(10 * power);
    }

    private static int longest(List<Double> ticks) {
        return ticks.stream()
                .mapToInt(tick -> Figures.number(tick).length())
                .max()
                .orElse(0);
    }

    /** Round numbers from 0 to just past {@code most}. */
    private static List<Double> ticks(double most, int parts) {
        if (!(most > 0)) {
            return List.of(0.0, 1.0);
        }
        double step = roundStep(most, parts);
        return IntStream.rangeClosed(0, (int) Math.ceil(most / step))
                .mapToObj(n -> n * step)
                .toList();
    }
}
