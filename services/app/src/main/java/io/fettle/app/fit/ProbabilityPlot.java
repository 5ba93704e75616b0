package io.fettle.app.fit;

import static io.fettle.app.page.SvgChart.format;

import io.fettle.app.page.SvgChart;
import io.fettle.common.text.Figures;
import io.fettle.model.fitting.FailedShare;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The records and the fitted law on Weibull paper, where a Weibull law is a straight line. */
record ProbabilityPlot(List<FailedShare> points, Lifetime law) implements SvgChart {
    static final String TITLE = "Probability plot";

    private static final double TOP = 54;
    private static final double BOTTOM = 300;
    private static final double LEFT = 56;
    private static final int PIECES = 60;
    private static final List<Double> PERCENTS = List.of(0.001, 0.01, 0.1, 1.0, 5.0, 20.0, 50.0, 90.0, 99.9);

    /** Empty unless there are two points that its scales can show. */
    static Optional<ProbabilityPlot> of(List<FailedShare> all, Lifetime law) {
        List<FailedShare> shown = all.stream()
                .filter(it -> it.age() > 0 && it.share() > 1e-6 && it.share() < 1 - 1e-6)
                .toList();
        return Optional.of(new ProbabilityPlot(shown, law)).filter(it -> shown.size() > 1);
    }

    @Override
    public String svg(int width) {
        double youngest = Math.log(points.get(0).age()) - 0.1;
        double oldest = Math.log(points.get(points.size() - 1).age()) + 0.1;
        double lowest = height(points.get(0).share()) - 0.5;
        double highest = height(points.get(points.size() - 1).share()) + 0.5;
        double right = width - 24;
        DoubleUnaryOperator x = logAge -> LEFT + (right - LEFT) * (logAge - youngest) / (oldest - youngest);
        DoubleUnaryOperator y = logHazard -> BOTTOM - (BOTTOM - TOP) * (logHazard - lowest) / (highest - lowest);

        var svg = new StringBuilder(
                format("<svg class=\"lines\" viewBox=\"0 0 %d 350\" role=\"img\" aria-label=\"%s\">", width, TITLE));
        for (double percent : PERCENTS) {
            double at = y.applyAsDouble(height(percent / 100));
            if (at >= TOP && at <= BOTTOM) {
                svg.append(format(
                        "<path class=\"grid\" d=\"M%.1f %.1fH%.1f\"/><text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%s%%</text>",
                        LEFT, at, right, LEFT - 8, at + 4, Figures.number(percent)));
            }
        }
        int parts = width < WIDE ? 2 : 5;
        for (int n = 0; n <= parts; n++) {
            double age = Figures.significant(Math.exp(youngest + 0.1 + (oldest - youngest - 0.2) * n / parts), 2);
            svg.append(format(
                    "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>",
                    x.applyAsDouble(Math.log(age)), BOTTOM + 20, Figures.number(age)));
        }
        svg.append("<polyline class=\"model\" points=\"");
        for (int n = 0; n <= PIECES; n++) {
            double logAge = youngest + (oldest - youngest) * n / PIECES;
            double logHazard = Math.log(law.cumulativeHazard(Math.exp(logAge)));
            if (logHazard >= lowest && logHazard <= highest) {
                svg.append(format("%.1f,%.1f ", x.applyAsDouble(logAge), y.applyAsDouble(logHazard)));
            }
        }
        svg.append("\"/>");
        points.forEach(it -> svg.append(format(
                "<circle class=\"data\" r=\"2\" cx=\"%.1f\" cy=\"%.1f\"/>",
                x.applyAsDouble(Math.log(it.age())), y.applyAsDouble(height(it.share())))));
        return svg.append(format(
                        "<circle class=\"data\" r=\"2\" cx=\"12\" cy=\"10\"/><text x=\"30\" y=\"14\">Observed</text><path class=\"model\" d=\"M150 10h24\"/><text x=\"180\" y=\"14\">Fitted</text>"
                                + "<text x=\"0\" y=\"40\">Share that has failed</text><text x=\"%.1f\" y=\"344\" text-anchor=\"middle\">Virtual age</text></svg>",
                        (LEFT + right) / 2))
                .toString();
    }

    private static double height(double share) {
        return Math.log(-Math.log1p(-share));
    }
}
