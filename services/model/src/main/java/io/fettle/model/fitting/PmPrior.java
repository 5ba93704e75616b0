package io.fettle.model.fitting;

import io.fettle.model.Require;

/** What is believed of a PM's effectiveness before any record: a beta law, worth about five failures. */
public record PmPrior(Form.Pm kind, double expected) {
    private static final double WORTH = 4;

    /** Keeps the estimate off 0 and 1, where it would have no interval. */
    private static final double EDGE = 0.5;

    public PmPrior {
        Require.share("expected", expected);
    }

    double likeliest() {
        return (EDGE + WORTH * expected) / (2 * EDGE + WORTH);
    }

    double log(double effectiveness) {
        return (EDGE + WORTH * expected) * Math.log(effectiveness)
                + (EDGE + WORTH * (1 - expected)) * Math.log1p(-effectiveness);
    }
}
