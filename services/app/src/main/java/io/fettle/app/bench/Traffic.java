package io.fettle.app.bench;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The events of a simulated fleet of one class. Assets report in turn: 95% readings, 2% starts and ends of missions, 1.5% failures and
 * 1.5% PMs. One in a hundred is late: dated before its asset's last event. Where the class has items, its failures and PMs are
 * shared evenly among those and the machine's own clock.
 */
public final class Traffic {

    private static final double SHAPE = 2.5;
    private static final double SCALE = 1000;
    private static final int CYCLE_DAYS = 100;

    /** So that the plan after a PM can be told from the one before, though the machine stands still. */
    private static final double HOURS_IN_PM = 0.001;

    public enum Reports {
        /** Each asset's events are dated an hour apart, and it works one shift a day. */
        HOURLY,
        /** As hourly, and each reading comes with an engine load that the class maps to severity. */
        SIGNALS,
        /** Events have the present time, so they are seconds apart, and meters run evenly. */
        FREQUENT
    }

    /** @param late whether the asset has had a later event already */
    record Sent(Event event, boolean late) {}

    private final String source;
    private final BenchClass assetClass;
    private final Reports reports;
    private final SplittableRandom random;
    private final Instant newAt;
    private final Instant[] lastAt;
    private final double[] meters;
    private final boolean[] onMission;
    private long count;
    private int turn;

    /** @param start where the assets' pasts end. Hourly events run faster than the clock, so they need it well before now. */
    Traffic(String source, BenchClass assetClass, Reports reports, int assets, long seed, Instant start) {
        this.source = source;
        this.assetClass = assetClass;
        this.reports = reports;
        random = new SplittableRandom(seed);
        newAt = Days.after(start, -2 * CYCLE_DAYS);
        lastAt = new Instant[assets];
        Arrays.fill(lastAt, start);
        meters = new double[assets];
        Arrays.setAll(meters, asset -> pastMeter(asset, start));
        onMission = new boolean[assets];
    }

    String classDocument() {
        return assetClass.document(reports);
    }

    String classId() {
        return assetClass.id();
    }

    /** Neighbours in turn lie far apart in every index, as the ids of a real fleet do. */
    private String idOf(int asset) {
        return assetClass.assetPrefix() + HexFormat.of().toHexDigits(asset * 0x9E3779B1);
    }

    /** An asset's past: new 200 days before the start, a PM or two with its smallest service, the failures of its law between them, and a last reading. */
    List<Event> past(int asset) {
        List<Event> events = new ArrayList<>();
        events.add(
                event(asset, newAt, new EventData.AssetRegistered(classId(), null, null, 0.0, null, null, null, null)));
        double start = 0;
        for (double end = CYCLE_DAYS * random.nextDouble(); start < 2 * CYCLE_DAYS; start = end, end += CYCLE_DAYS) {
            double failure = start + SCALE * Math.pow(random.nextExponential(), 1 / SHAPE) / hoursADay(asset);
            if (failure < Math.min(end, 2 * CYCLE_DAYS)) {
                Instant time = Days.after(newAt, failure);
                events.add(event(asset, time, failure(pastMeter(asset, time))));
            }
            if (end < 2 * CYCLE_DAYS) {
                Instant time = Days.after(newAt, end);
                events.add(event(asset, time, pm(pastMeter(asset, time))));
                if (assetClass.items() > 0) {
                    events.add(event(asset, time, pm(pastMeter(asset, time)).tracked(BenchClass.itemId(0))));
                }
            }
        }
        events.add(event(asset, lastAt[asset], new EventData.MeterRead(meters[asset])));
        return events;
    }

    /** The next event, of the next of the first so many assets. */
    Sent next(int among, Instant now) {
        turn = (turn + 1) % among;
        boolean late = random.nextInt(100) == 0;
        Instant last = lastAt[turn];
        Instant time = late
                ? last.minusMillis(random.nextInt(1, 10_000))
                : reports == Reports.FREQUENT ? now : Collections.min(List.of(now, last.plus(1, ChronoUnit.HOURS)));
        double kind = random.nextDouble();
        onMission[turn] ^= kind < 0.02;
        double meter = meters[turn] + worked(turn, time) - worked(turn, last);
        if (!late) {
            meter += kind >= 0.035 && kind < 0.05 ? HOURS_IN_PM : 0;
            meters[turn] = meter;
            lastAt[turn] = time;
        }
        meter = rounded(meter);
        EventData data = reports == Reports.SIGNALS && kind >= 0.05
                ? new EventData.SignalMeasured("load", Math.rint(100 * random.nextDouble(0.2, 0.8)) / 100, meter)
                : onAnyClock(data(kind, onMission[turn], meter));
        return new Sent(event(turn, time, data), late);
    }

    /** That asset's reading an hour after its last event. */
    Event nextReading(int asset) {
        Instant time = lastAt[asset].plus(1, ChronoUnit.HOURS);
        meters[asset] += worked(asset, time) - worked(asset, lastAt[asset]);
        lastAt[asset] = time;
        return event(asset, time, new EventData.MeterRead(rounded(meters[asset])));
    }

    private EventData onAnyClock(EventData data) {
        if (assetClass.items() == 0) {
            return data;
        }
        int place = random.nextInt(assetClass.items() + 1);
        String item = place == assetClass.items() ? null : BenchClass.itemId(place);
        if (data instanceof EventData.FailureOccurred failure) {
            return failure.tracked(item);
        }
        return data instanceof EventData.MaintenanceDone job ? job.tracked(item) : data;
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

    static EventData.MaintenanceDone pm(double meter) {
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

    private double pastMeter(int asset, Instant time) {
        return rounded(hoursADay(asset) * Days.between(newAt, time));
    }

    /** The hours that it has worked by then, but for a constant. Assets start their shifts at all hours. */
    private double worked(int asset, Instant time) {
        double days = Days.between(newAt, time) + asset % 24 / 24.0;
        return reports == Reports.FREQUENT
                ? hoursADay(asset) * days
                : hoursADay(asset) * Math.floor(days) + Math.min(hoursADay(asset), 24 * (days % 1));
    }

    private static double rounded(double meter) {
        return Math.rint(1e6 * meter) / 1e6;
    }
}
