package io.fettle.model.fitting;

import io.fettle.model.Require;
import io.fettle.model.lifetime.Lifetime;

/** Any family's hazard by the logs of its shape and scale, with derivatives from differences. */
final class AnyHazard implements BaseHazard {
    private static final double STEP = 1e-4;

    /** Keeps the neighbours that the differences need within what a law may be. */
    private static final double MARGIN = 2 * STEP;

    private static final int[][] NEIGHBOURS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}};

    private final Spans spans;
    private final Form.Family family;
    private final AgeTable table;
    private double[] at = new double[2];
    private Sum failures = new Sum(0, new double[2], new double[3]);

    AnyHazard(Spans spans, Form.Family family) {
        this.spans = spans;
        this.family = family;
        table = new AgeTable(spans, 2);
    }

    @Override
    public double[] lowest() {
        return new double[] {Math.log(Search.FLATTEST) + MARGIN, Math.log(1e-9) + MARGIN};
    }

    @Override
    public double[] highest() {
        return new double[] {Math.log(family.steepest) - MARGIN, Math.log(Require.LARGEST) - MARGIN};
    }

    @Override
    public boolean hasFreeLevel() {
        return false;
    }

    @Override
    public void moveTo(double[] parameters) {
        at = parameters.clone();
        Lifetime law = law(0, 0);
        for (int i = 0; i < spans.ages.length; i++) {
            table.values[i] = law.cumulativeHazard(spans.ages[i]);
        }
        failures = new Sum(logHazards(law), new double[2], new double[3]);
    }

    @Override
    public void differentiate() {
        Lifetime[] laws = new Lifetime[NEIGHBOURS.length];
        double[] around = new double[laws.length];
        for (int n = 0; n < laws.length; n++) {
            laws[n] = law(NEIGHBOURS[n][0], NEIGHBOURS[n][1]);
            around[n] = logHazards(laws[n]);
        }
        failures = differences(failures.value(), around);
        for (int i = 0; i < spans.ages.length; i++) {
            for (int n = 0; n < laws.length; n++) {
                around[n] = laws[n].cumulativeHazard(spans.ages[i]);
            }
            Sum here = differences(table.values[i], around);
            for (int k = 0; k < 2; k++) {
                table.slopes[k][i] = here.slopes()[k];
            }
            for (int k = 0; k < 3; k++) {
                table.bends[k][i] = here.bends()[k];
            }
        }
    }

    @Override
    public Sum atFailures() {
        return failures;
    }

    @Override
    public Term overSpans() {
        return table;
    }

    private Lifetime law(int shapeSteps, int scaleSteps) {
        return family.of(Math.exp(at[0] + shapeSteps * STEP), Math.exp(at[1] + scaleSteps * STEP));
    }

    private double logHazards(Lifetime law) {
        var sum = new LogSum();
        for (int span : spans.failed) {
            sum.add(spans.weights[span] * law.hazard(spans.ages[spans.to[span]]));
        }
        return sum.value();
    }

    private static Sum differences(double centre, double[] around) {
        double byShape = (around[0] + around[1] - 2 * centre) / (STEP * STEP);
        double byScale = (around[2] + around[3] - 2 * centre) / (STEP * STEP);
        double byBoth = (around[4] + around[5] - 2 * centre) / (STEP * STEP);
        return new Sum(
                centre,
                new double[] {(around[0] - around[1]) / (2 * STEP), (around[2] - around[3]) / (2 * STEP)},
                new double[] {byShape, (byBoth - byShape - byScale) / 2, byScale});
    }
}
