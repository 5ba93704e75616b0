package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import java.util.Arrays;

/**
 * A Weibull's hazard as exp((β − 1)·y) / T, with y = log(age / T) and T the oldest age. Its logarithm is straight in β,
 * so the likelihood is concave, late entry included, and each step takes one exp for each distinct age.
 */
final class PowerHazard implements FreeHazard {
    private final double oldest;
    private final double[] logAges;
    private final AgeTable table;
    private final double failedLogAges;
    private final double constant;
    private double shape;

    PowerHazard(Spans spans) {
        oldest = spans.oldest();
        logAges = new double[spans.ages.length];
        Arrays.setAll(logAges, i -> Math.log(spans.ages[i] / oldest));
        table = new AgeTable(spans, 1);
        double ages = 0;
        var weights = new LogSum();
        for (int span : spans.failed) {
            ages += logAges[spans.to[span]];
            weights.add(spans.weights[span] / oldest);
        }
        failedLogAges = ages;
        constant = weights.value();
    }

    @Override
    public double[] lowest() {
        return new double[] {Search.FLATTEST};
    }

    @Override
    public double[] highest() {
        return new double[] {Form.Family.WEIBULL.steepest};
    }

    @Override
    public void moveTo(double[] parameters) {
        shape = parameters[0];
        for (int i = 0; i < logAges.length; i++) {
            table.values[i] = Math.exp(shape * logAges[i]) / shape;
        }
    }

    @Override
    public void differentiate() {
        for (int i = 0; i < logAges.length; i++) {
            double value = table.values[i];
            double lever = value == 0 ? 0 : logAges[i] - 1 / shape;
            table.slopes[0][i] = value * lever;
            table.bends[0][i] = value * (lever * lever + 1 / (shape * shape));
        }
    }

    @Override
    public Sum atFailures() {
        return new Sum(constant + (shape - 1) * failedLogAges, new double[] {failedLogAges}, new double[1]);
    }

    @Override
    public Term overSpans() {
        return table;
    }

    @Override
    public double parameterOf(Lifetime law) {
        return law.shape();
    }

    @Override
    public double[] logShapeAndScale(double parameter, double logLevel) {
        return new double[] {Math.log(parameter), Math.log(oldest) + (Math.log(parameter) - logLevel) / parameter};
    }
}
