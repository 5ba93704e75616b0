package io.fettle.model.fitting;

/** The part of a proportional hazard that follows age alone, as a function of its own few parameters. */
interface BaseHazard {
    /** The least and the greatest value of each parameter. */
    double[] lowest();

    double[] highest();

    /** Whether any multiple of this hazard is one of the family too, so that its level need not be searched for. */
    boolean hasFreeLevel();

    /** Moves to those parameters. The other methods answer for them. */
    void moveTo(double[] parameters);

    /** Works out what the slopes and bends need, which a trial step does without. */
    void differentiate();

    /** The log of the hazard, summed over the failures. */
    Sum atFailures();

    /** The hazard's integral over one span. */
    Term overSpans();

    /** @param bends a lower triangle */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    record Sum(double value, double[] slopes, double[][] bends) {}

    /** A figure for each span, with its first and second derivatives by the parameters. */
    interface Term {
        double value(int span);

        double slope(int span, int parameter);

        /** @param other at most {@code one} */
        double bend(int span, int one, int other);
    }
}
