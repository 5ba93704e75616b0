package io.fettle.model.fitting;

import java.util.Arrays;

/**
 * The hazard of a {@link FreeLevel} family over fixed ages, by its steepness s, with exact derivatives. With y the log
 * of age / oldest for a power and that ratio itself otherwise, H is exp(s·y) but for a constant. So a step takes one
 * exp for each distinct age.
 */
final class ExactHazard implements BaseHazard, BaseHazard.Term {
    private final Spans spans;
    private final FreeLevel family;
    private final double[] levers;
    private final double[] growths;
    private final double failedLevers;
    private final double constant;
    private double steepness;

    ExactHazard(Spans spans, FreeLevel family, double oldest) {
        this.spans = spans;
        this.family = family;
        boolean power = family == FreeLevel.POWER;
        levers = new double[spans.ages.length];
        // The log of 0 is kept finite, so that its products with exp(s·y) = 0 are 0.
        Arrays.setAll(levers, i -> power ? Math.max(-1e6, Math.log(spans.ages[i] / oldest)) : spans.ages[i] / oldest);
        growths = new double[levers.length];
        double sum = 0;
        var logs = new LogSum();
        for (int span : spans.failed) {
            sum += levers[spans.to[span]];
            logs.add(spans.weights[span] / (power ? spans.ages[spans.to[span]] : oldest));
        }
        failedLevers = sum;
        constant = logs.value();
    }

    @Override
    public double[] lowest() {
        return new double[] {family.flattest};
    }

    @Override
    public double[] highest() {
        return new double[] {family.steepest};
    }

    @Override
    public boolean hasFreeLevel() {
        return true;
    }

    @Override
    public void moveTo(double[] parameters) {
        steepness = parameters[0];
        for (int i = 0; i < levers.length; i++) {
            growths[i] = Math.exp(steepness * levers[i]);
        }
    }

    @Override
    public void differentiate() {}

    @Override
    public Sum atFailures() {
        int failures = spans.failures();
        return new Sum(
                constant + failures * Math.log(steepness) + steepness * failedLevers,
                new double[] {failures / steepness + failedLevers},
                new double[][] {{-failures / (steepness * steepness)}});
    }

    @Override
    public Term overSpans() {
        return this;
    }

    @Override
    public double value(int span) {
        return spans.weights[span] * (growths[spans.to[span]] - growths[spans.from[span]]);
    }

    @Override
    public double slope(int span, int parameter) {
        int from = spans.from[span];
        int to = spans.to[span];
        return spans.weights[span] * (growths[to] * levers[to] - growths[from] * levers[from]);
    }

    @Override
    public double bend(int span, int one, int other) {
        int from = spans.from[span];
        int to = spans.to[span];
        return spans.weights[span]
                * (growths[to] * levers[to] * levers[to] - growths[from] * levers[from] * levers[from]);
    }
}
