package io.fettle.app.bench;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated machines that run 12 hours a day, and report each hour: a reading alone, or with 20 noisy signals. Three of those rise
 * before a failure, which ends a life of about 540 hours.
 */
final class SensorFleet {
    static final List<String> SIGNALS =
            IntStream.range(0, 20).mapToObj(it -> "sensor-" + it).toList();

    private static final int SHIFT = 12;
    private static final int TELLING = 3;

    /** So many days of earlier use steady a machine's pace, which would else wake the planner each hour. */
    private static final int EARLIER_DAYS = 100;

    /** @param life the meter at which it fails */
    record Machine(String id, Instant newAt, double meterWhenNew, int shiftFrom, double life) {
        Instant timeAt(int hour) {
            return newAt.plus(hour, ChronoUnit.HOURS);
        }

        double meterAt(int hour) {
            return meterWhenNew + worked(hour + shiftFrom) - worked(shiftFrom);
        }

        /** The first hour that it does not live to report. */
        int failsAt() {
            return IntStream.iterate(1, hour -> hour + 1)
                    .filter(hour -> meterAt(hour) >= life)
                    .findFirst()
                    .orElseThrow();
        }

        private static int worked(int hours) {
            return SHIFT * (hours / 24) + Math.min(SHIFT, hours % 24);
        }
    }

    private final String classId;
    private final boolean sensed;
    private final SplittableRandom random;
    private int machines;
    private long events;

    SensorFleet(String classId, boolean sensed, long seed) {
        this.classId = classId;
        this.sensed = sensed;
        random = new SplittableRandom(seed);
    }

    String classId() {
        return classId;
    }

    String classDocument() {
        return """
                {"usageUnit": "hours", "currency": "EUR", "lifetime": {"family": "weibull", "shape": 3, "scale": 600}, "usagePerDay": 12,
                 "costs": {"replacement": 1000, "majorFailure": 9000}, "policy": {"type": "age-replacement"}, "leadTimeDays": 3%s}
                """.formatted(
                sensed
                        ? SIGNALS.stream()
                                .collect(Collectors.joining("\", \"", ", \"condition\": {\"signals\": [\"", "\"]}"))
                        : "");
    }

    /** One whose life is over. */
    Machine failed(Instant now) {
        return machine(
                Days.after(now, -200).truncatedTo(ChronoUnit.HOURS),
                0,
                600 * Math.cbrt(0.01 + random.nextExponential()));
    }

    /** One that is far from failing. */
    Machine healthy(Instant newAt) {
        return machine(newAt, 5000, 6000);
    }

    private Machine machine(Instant newAt, double meterWhenNew, double life) {
        machines++;
        return new Machine(
                classId + "-" + HexFormat.of().toHexDigits(machines * 0x9E3779B1),
                newAt,
                meterWhenNew,
                machines % 24,
                life);
    }

    /** Up to its being new. */
    Stream<Event> opening(Machine machine) {
        double meter = machine.meterWhenNew();
        return meter == 0
                ? Stream.of(event(machine, 0, registered(0)))
                : Stream.of(
                        event(machine, -24 * EARLIER_DAYS, registered(meter - SHIFT * EARLIER_DAYS)),
                        event(
                                machine,
                                0,
                                new EventData.MaintenanceDone(JobKind.REPLACEMENT, null, null, null, null, meter)));
    }

    private EventData registered(double meter) {
        return new EventData.AssetRegistered(classId, null, null, meter, null, null, null, null);
    }

    Event report(Machine machine, int hour) {
        double meter = machine.meterAt(hour);
        return event(
                machine,
                hour,
                sensed
                        ? new EventData.SignalsMeasured(values(machine, hour), meter, null)
                        : new EventData.MeterRead(meter));
    }

    /** With its retirement. */
    List<Event> failure(Machine machine) {
        int hour = machine.failsAt();
        return List.of(
                event(
                        machine,
                        hour,
                        new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, machine.life())),
                event(machine, hour + 1, new EventData.AssetRetired(machine.life())));
    }

    Map<String, Double> values(Machine machine, int hour) {
        double rise = 10 * Math.exp((machine.meterAt(hour) - machine.life()) / 80);
        Map<String, Double> values = new TreeMap<>();
        for (int i = 0; i < SIGNALS.size(); i++) {
            values.put(SIGNALS.get(i), Math.rint(100 * random.nextGaussian(i < TELLING ? 50 + rise : 50, 2)) / 100);
        }
        return values;
    }

    private Event event(Machine machine, int hour, EventData data) {
        return new Event(
                "/bench/" + classId, HexFormat.of().toHexDigits(events++), machine.id(), machine.timeAt(hour), data);
    }
}
