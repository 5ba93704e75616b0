package io.fettle.model.forecast;

/**
 * What bringing the machine in adds to the work on one of its items.
 *
 * @param planned a planned job's share, on average
 * @param forced for a major failure
 */
public record Stops(double planned, double forced) {
    public static final Stops FREE = new Stops(0, 0);
}
