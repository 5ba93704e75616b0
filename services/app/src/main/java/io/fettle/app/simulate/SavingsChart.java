package io.fettle.app.simulate;

import static io.fettle.app.page.SvgChart.format;
import static java.util.Objects.requireNonNull;

import io.fettle.app.page.LineChart;
import io.fettle.app.page.SvgChart;
import io.fettle.common.text.Figures;
import io.fettle.simulator.trial.Result;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.text.StringEscapeUtils;

/** Fettle's cost against the best fixed interval's in each trial, with its 95% interval, as an SVG that stands alone. */
public record SavingsChart(List<Result> results) implements SvgChart {
    private static final double MARGIN = 8;
    private static final double LINE = 14;
    private static final double PADDING = 3;
    private static final int LONGEST_NAME = 28;

    /** In percent. The axis ends here, so that one wild result cannot squeeze the others together. */
    private static final double FARTHEST = 50;

    private static final String STYLE = """
        .savings { --paper: #fff; --band: #f2f5f9; --ink: #1c2430; --soft: #566274; --rule: #d8dee7; --first: #1f63c6; --other: #b4500f; font: 12px system-ui, sans-serif; }
        @media (prefers-color-scheme: dark) { .savings { --paper: #14181f; --band: #1d232d; --ink: #e6eaf0; --soft: #a6b0bf; --rule: #3a4350; --first: #7fb2ff; --other: #ffa868; } }
        .savings text { fill: var(--soft, #566274); } .savings .title { font-size: 15px; font-weight: 600; } .savings .title, .savings .name { fill: var(--ink, #1c2430); }
        .savings .paper { fill: var(--paper, #fff); } .savings .band { fill: var(--band, #f2f5f9); } .savings .rule { stroke: var(--rule, #d8dee7); } .savings .zero { stroke: var(--soft, #566274); }
        .savings .first { color: var(--first, #1f63c6); fill: currentColor; } .savings .other { color: var(--other, #b4500f); fill: var(--paper, #fff); }
        .savings g text { fill: currentColor; font-size: 11px; } .savings g path, .savings g circle { stroke: currentColor; stroke-width: 1.5; }
        """;

    /** From percentages to places across the page. */
    private record Axis(double low, double high, double step, double left, double right) {
        double x(double percent) {
            return left + (right - left) * (Math.max(low, Math.min(high, percent)) - low) / (high - low);
        }

        List<Double> ticks() {
            return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                    .mapToObj(n -> n * step)
                    .toList();
        }
    }

    @Override
    public String svg(int width) {
        boolean narrow = width < WIDE;
        List<Result> shown = results.stream()
                .filter(it -> it.name().equals(Result.FETTLE) && it.overBestFixed() != null)
                .toList();
        Axis axis = axis(shown, narrow ? 24 : 215, width - 172, narrow ? 4 : 10);
        double top = narrow ? 112 : 84;
        int largest = shown.stream().mapToInt(Result::assets).max().orElse(0);
        var bands = new StringBuilder();
        var marks = new StringBuilder();
        double y = top;
        List<String> worlds = shown.stream().map(Result::world).distinct().toList();
        for (String world : worlds) {
            List<Result> lines = shown.stream()
                    .filter(it -> it.world().equals(world))
                    .sorted(Comparator.comparingInt(Result::assets).reversed())
                    .toList();
            // On a phone the name has a line of its own.
            int first = narrow ? 1 : 0;
            double height = 2 * PADDING + LINE * (first + lines.size());
            if (worlds.indexOf(world) % 2 == 0) {
                bands.append(format("<rect class=\"band\" y=\"%.1f\" width=\"100%%\" height=\"%.1f\"/>", y, height));
            }
            marks.append(
                    text("name", MARGIN, y + 4 + (narrow ? PADDING + LINE / 2 : height / 2), "start", brief(world)));
            for (int n = 0; n < lines.size(); n++) {
                Result result = lines.get(n);
                marks.append(
                        line(result, result.assets() == largest, axis, y + PADDING + LINE * (first + n + 0.5), width));
            }
            y += height;
        }
        return format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"savings\" width=\"%d\" height=\"%.0f\" viewBox=\"0 0 %1$d %2$.0f\" role=\"img\" aria-label=\"Fettle's simulated cost against the best fixed interval\"><style>%s</style><rect class=\"paper\" width=\"100%%\" height=\"100%%\"/>\n%s</svg>\n",
                width, y + 62, STYLE, heading(narrow) + bands + scale(axis, top, y, width) + marks + footing(shown, y));
    }

    private static String heading(boolean narrow) {
        String what = "Fettle's cost against the best fixed interval";
        String how = "Simulated fleets, with 95% intervals.";
        String against = "The fixed interval is chosen in hindsight.";
        return narrow
                ? text("title", MARGIN, 20, "start", "Fettle's cost against")
                        + text("title", MARGIN, 38, "start", "the best fixed interval")
                        + text("", MARGIN, 56, "start", how)
                        + text("", MARGIN, 71, "start", against)
                : text("title", MARGIN, 22, "start", what) + text("", MARGIN, 41, "start", how + " " + against);
    }

    private static String footing(List<Result> shown, double bottom) {
        return text("", MARGIN, bottom + 38, "start", "Costs count once Fettle has seen 200 failures.")
                + (shown.stream().anyMatch(it -> it.countedFromMonth() == 0)
                        ? text("", MARGIN, bottom + 54, "start", "* Too few failures: the whole run counts.")
                        : "");
    }

    /** The ticks stand above and below, as the chart may be taller than the screen. */
    private static String scale(Axis axis, double top, double bottom, int width) {
        var svg = new StringBuilder(text("", axis.x(0) - 5, top - 21, "end", "← less")
                + text("", axis.x(0) + 5, top - 21, "start", "more →")
                + text("", width - 110, top - 6, "end", "Assets")
                + text("", width - MARGIN, top - 6, "end", "Difference"));
        for (double tick : axis.ticks()) {
            String label = (tick > 0 ? "+" : "") + Figures.number(tick) + "%";
            svg.append(format(
                            "<path class=\"%s\" d=\"M%.1f %.1fV%.1f\"/>",
                            tick == 0 ? "zero" : "rule", axis.x(tick), top, bottom))
                    .append(text("", axis.x(tick), top - 6, "middle", label))
                    .append(text("", axis.x(tick), bottom + 16, "middle", label));
        }
        return svg.toString();
    }

    /** A result that lies off the axis is an arrow at its end. */
    private static String line(Result result, boolean largest, Axis axis, double y, int width) {
        Result.Excess excess = requireNonNull(result.overBestFixed());
        double percent = 100 * excess.share();
        double x = axis.x(percent);
        return format(
                "<g class=\"%s\"><path d=\"M%.1f %.1fH%.1f\"/>%s%s%s</g>",
                largest ? "first" : "other",
                axis.x(percent - 100 * excess.margin()),
                y,
                axis.x(percent + 100 * excess.margin()),
                percent < axis.low() || percent > axis.high()
                        ? format("<path d=\"M%.1f %.1fv8l%d -4z\"/>", x, y - 4, percent < 0 ? -7 : 7)
                        : format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\"/>", x, y),
                text("", width - 115, y + 4, "end", Figures.number(result.assets()))
                        + (result.countedFromMonth() == 0 ? text("", width - 114, y + 4, "start", "*") : ""),
                text("", width - MARGIN, y + 4, "end", TrialInWords.excess(excess)));
    }

    private static Axis axis(List<Result> shown, double left, double right, int parts) {
        DoubleSummaryStatistics ends = shown.stream()
                .map(it -> requireNonNull(it.overBestFixed()))
                .flatMapToDouble(
                        it -> DoubleStream.of(100 * (it.share() - it.margin()), 100 * (it.share() + it.margin())))
                .summaryStatistics();
        double low = Math.max(-FARTHEST, Math.min(-2, ends.getMin()));
        double high = Math.min(FARTHEST, Math.max(2, ends.getMax()));
        double step = LineChart.roundStep(high - low, parts);
        return new Axis(low - step / 5, high + step / 5, step, left, right);
    }

    private static String brief(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }

    private static String text(String style, double x, double y, String anchor, String words) {
        return format(
                "<text%s x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                style.isEmpty() ? "" : " class=\"" + style + "\"", x, y, anchor, StringEscapeUtils.escapeXml10(words));
    }
}
