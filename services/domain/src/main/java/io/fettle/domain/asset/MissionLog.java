package io.fettle.domain.asset;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an asset's past missions mean for its next plan.
 *
 * @param usage that of the missions that have ended since the last replacement
 * @param hours their length by the calendar
 * @param downtime the hours that PMs have taken in the same time
 * @param idleJobInGap true once a job of no effect has been done since the last mission
 * @param recent its last ten bookings, with missions that ran unbooked among them
 */
public record MissionLog(
        double usage,
        double hours,
        double downtime,
        @Nullable Instant lastEnd,
        @Nullable Boolean idleJobInGap,
        List<Sketch> recent) {
    public static final MissionLog EMPTY = new MissionLog(0, 0, 0, null, null, List.of());

    private static final int RECENT = 10;

    /** A mission without its dates. */
    public record Sketch(String missionId, double duration, double severity, double days) {
        public static Optional<Sketch> median(List<Sketch> sketches) {
            return sketches.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Sketch(
                            "",
                            median(sketches, Sketch::duration),
                            median(sketches, Sketch::severity),
                            median(sketches, Sketch::days)));
        }

        private static double median(List<Sketch> sketches, ToDoubleFunction<Sketch> figure) {
            double[] sorted = new double[sketches.size()];
            Arrays.setAll(sorted, i -> figure.applyAsDouble(sketches.get(i)));
            Arrays.sort(sorted);
            return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        }
    }

    public Optional<Sketch> typical() {
        return Sketch.median(recent);
    }

    public MissionLog noting(Sketch mission) {
        return new MissionLog(
                usage,
                hours,
                downtime,
                lastEnd,
                idleJobInGap,
                Stream.concat(Stream.of(mission), without(mission.missionId()).recent.stream())
                        .limit(RECENT)
                        .toList());
    }

    public MissionLog without(String missionId) {
        return new MissionLog(
                usage,
                hours,
                downtime,
                lastEnd,
                idleJobInGap,
                recent.stream().filter(it -> !it.missionId().equals(missionId)).toList());
    }

    public MissionLog ran(double moreUsage, double days, Instant end) {
        return new MissionLog(usage + moreUsage, hours + 24 * days, downtime, end, null, recent);
    }

    public MissionLog serviced(double moreDowntime, boolean idle) {
        return new MissionLog(usage, hours, downtime + moreDowntime, lastEnd, idle ? Boolean.TRUE : null, recent);
    }

    public MissionLog renewed() {
        return new MissionLog(0, 0, 0, lastEnd, null, recent);
    }

    /** In the unit of a meter that counts so much for each unit of the main one. */
    public MissionLog scaled(double perUnit) {
        return new MissionLog(
                perUnit * usage,
                hours,
                downtime,
                lastEnd,
                idleJobInGap,
                recent.stream()
                        .filter(it -> perUnit > 0)
                        .map(it -> new Sketch(it.missionId(), perUnit * it.duration(), it.severity(), it.days()))
                        .toList());
    }
}
