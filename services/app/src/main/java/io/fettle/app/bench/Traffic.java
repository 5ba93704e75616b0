package io.fettle.app.bench;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The events of a simulated fleet of one class. Assets report in turn, with the present time: 95% readings, 2% starts and ends
 * of missions, 1.5% failures and 1.5% PMs. One in a hundred is late: dated before its asset's last event.
 */
final class Traffic {
    static final String CLASS = "bench";

    /** The failures follow a scale of 1,000, so the class has something to learn. */
    static final String CLASS_DOCUMENT = """
            {"usageUnit": "hours", "currency": "EUR", "lifetime": {"family": "weibull", "shape": 2, "scale": 1500},
             "costs": {"repair": 2000, "pm": 300}, "policy": {"type": "periodic"}, "usagePerDay": 4, "baseline": {"interval": 250}}
            """;

    private static final double SHAPE = 2.5;
    private static final double SCALE = 1000;
    private static final int CYCLE_DAYS = 100;

    /** @param late whether the asset has had a later event already */
    record Sent(Event event, boolean late) {}

    private final String source;
    private final SplittableRandom random;
    private final Instant newAt;
    private final Instant[] lastAt;
    private final boolean[] onMission;
    private long count;
    private int turn;

    Traffic(String source, int assets, long seed, Instant now) {
        this.source = source;
        random = new SplittableRandom(seed);
        newAt = Days.after(now, -2 * CYCLE_DAYS);
        lastAt = new Instant[assets];
        Arrays.fill(lastAt, now);
        onMission = new boolean[assets];
    }

    /** Neighbours in turn lie far apart in every index, as the ids of a real fleet do. */
    static String idOf(int asset) {
        return "unit-" + HexFormat.of().toHexDigits(asset * 0x9E3779B1);
    }

    /** An asset's past: new 200 days ago, a PM or two, the failures of its law between them, and a reading now. */
    List<Event> past(int asset) {
        List<Event> events = new ArrayList<>();
        events.add(event(asset, newAt, new EventData.AssetRegistered(CLASS, null, null, 0.0, null, null, null)));
        double start = 0;
        for (double end = CYCLE_DAYS * random.nextDouble(); start < 2 * CYCLE_DAYS; start = end, end += CYCLE_DAYS) {
            double failure = start + SCALE * Math.pow(random.nextExponential(), 1 / SHAPE) / hoursADay(asset);
            if (failure < Math.min(end, 2 * CYCLE_DAYS)) {
                Instant time = Days.after(newAt, failure);
                events.add(event(asset, time, failure(meter(asset, time))));
            }
            if (end < 2 * CYCLE_DAYS) {
                Instant time = Days.after(newAt, end);
                events.add(event(asset, time, pm(meter(asset, time))));
            }
        }
        events.add(event(asset, lastAt[asset], new EventData.MeterRead(meter(asset, lastAt[asset]))));
        return events;
    }

    /** The next event, of the next of the first so many assets. */
    Sent next(int among, Instant now) {
        turn = (turn + 1) % among;
        boolean late = random.nextInt(100) == 0;
        Instant time = late ? lastAt[turn].minusMillis(random.nextInt(1, 10_000)) : now;
        lastAt[turn] = late ? lastAt[turn] : now;
        double kind = random.nextDouble();
        onMission[turn] ^= kind < 0.02;
        return new Sent(event(turn, time, data(kind, onMission[turn], meter(turn, time))), late);
    }

    /** @param kind from 0 to 1 */
    static EventData data(double kind, boolean starts, double meter) {
        if (kind < 0.02) {
            return starts
                    ? new EventData.MissionStarted("hire", 1.2, null, meter)
                    : new EventData.MissionEnded("hire", meter);
        }
        return kind < 0.035 ? failure(meter) : kind < 0.05 ? pm(meter) : new EventData.MeterRead(meter);
    }

    static EventData pm(double meter) {
        return new EventData.MaintenanceDone(JobKind.PM, null, 300.0, null, null, meter);
    }

    Event event(String assetId, Instant time, EventData data) {
        return new Event(source, HexFormat.of().toHexDigits(count++), assetId, time, data);
    }

    private Event event(int asset, Instant time, EventData data) {
        return event(idOf(asset), time, data);
    }

    private static EventData failure(double meter) {
        return new EventData.FailureOccurred(null, 2000.0, null, null, meter);
    }

    private static double hoursADay(int asset) {
        return 3 + asset % 21 / 10.0;
    }

    private double meter(int asset, Instant time) {
        return Math.rint(1e6 * hoursADay(asset) * Days.between(newAt, time)) / 1e6;
    }
}
