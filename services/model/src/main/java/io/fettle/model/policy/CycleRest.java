package io.fettle.model.policy;

/** The rest of a cycle from some age, by how much more usage it is planned to last. Not thread-safe. */
interface CycleRest {
    /**
     * Under discounting, each figure but the first is a present value.
     *
     * @param failure the chance that a major failure comes first
     * @param length the usage expected
     * @param cost of its failures, and of the planned renewal if it gets there
     */
    record Outcome(double failure, double length, double cost) {
        double rate() {
            return Double.isInfinite(cost) ? cost : cost / length;
        }
    }

    /** @param usage may be infinite */
    Outcome after(double usage);

    /** Of a cycle from new: the age at which the rate is least, or infinity where no renewal pays. */
    double bestAge();
}
