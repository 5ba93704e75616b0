package io.fettle.model.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The missions ahead, with what has gone before them.
 *
 * @param span the time that a limit on downtime is a share of, in the unit of PM durations
 * @param downtimeSpent how much of that limit earlier PMs have used
 * @param usageSoFar the part of the first mission that has been run
 * @param failuresSoFar the failures expected in that part
 * @param serviceBy the mission before which a limit in months demands a service
 */
public record Schedule(
        List<Mission> missions,
        double span,
        double downtimeSpent,
        double usageSoFar,
        double failuresSoFar,
        @Nullable Integer serviceBy) {
    public static final Schedule NONE = of(List.of());

    public Schedule {
        missions = List.copyOf(missions);
    }

    /** Missions with no past, whose usage is time. */
    public static Schedule of(List<Mission> missions) {
        return new Schedule(
                missions, missions.stream().mapToDouble(Mission::duration).sum(), 0, 0, 0, null);
    }

    /** The usage before each mission, and last the usage of them all. */
    public double[] starts() {
        double[] starts = new double[missions.size() + 1];
        for (int i = 0; i < missions.size(); i++) {
            starts[i + 1] = starts[i] + missions.get(i).duration();
        }
        return starts;
    }
}
