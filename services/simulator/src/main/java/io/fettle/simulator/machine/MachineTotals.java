package io.fettle.simulator.machine;

/**
 * What has really happened to a machine, or to many.
 *
 * @param assuredMissions those whose true chance of success was the required one or more
 */
public record MachineTotals(
        double cost, double failures, int jobs, int missions, int failedMissions, int assuredMissions) {
    public static final MachineTotals EMPTY = new MachineTotals(0, 0, 0, 0, 0, 0);

    static MachineTotals of(double cost, double failures, int jobs) {
        return new MachineTotals(cost, failures, jobs, 0, 0, 0);
    }

    public MachineTotals plus(MachineTotals other) {
        return new MachineTotals(
                cost + other.cost,
                failures + other.failures,
                jobs + other.jobs,
                missions + other.missions,
                failedMissions + other.failedMissions,
                assuredMissions + other.assuredMissions);
    }

    /** The share of the missions that had no major failure. */
    public double missionSuccess() {
        return missions == 0 ? 1 : 1 - (double) failedMissions / missions;
    }

    public double missionsAssured() {
        return missions == 0 ? 1 : (double) assuredMissions / missions;
    }
}
