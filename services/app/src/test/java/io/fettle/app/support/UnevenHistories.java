package io.fettle.app.support;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated histories of the class "pump" that are lopsided in one way each. They end before {@code now}. */
public record UnevenHistories(Instant now, Random random) {
    public static final int MOST_BOOKINGS = 2000;

    /** Booked, started and ended, with never a meter. */
    public List<Event> meterlessHires(String assetId, int hires) {
        return registered(
                assetId, 2.0 * hires + 5, IntStream.range(0, hires).boxed().flatMap(n -> {
                    double start = 2.0 * (n - hires);
                    return Stream.of(
                            booking(assetId, start - 0.5, "m" + n, start),
                            event(assetId, start, new EventData.MissionStarted("m" + n, null, null, null)),
                            event(assetId, start + 1, new EventData.MissionEnded("m" + n, null)));
                }));
    }

    /** Repairs without a meter, whose descriptions are as long as they may be. */
    public List<Event> longNotes(String assetId, int repairs) {
        return registered(
                assetId,
                400,
                IntStream.range(0, repairs)
                        .mapToObj(n -> event(
                                assetId,
                                -390 + 380.0 * n / repairs,
                                new EventData.MaintenanceDone(
                                        JobKind.REPAIR,
                                        null,
                                        null,
                                        "R" + n,
                                        text(EventData.LONGEST_DESCRIPTION),
                                        null))));
    }

    /** As many open bookings as an asset may have, and then readings whose last is 3,000. */
    public List<Event> bookingsAmongReadings(String assetId, int readings) {
        return registered(
                assetId,
                400,
                Stream.concat(
                        IntStream.range(0, MOST_BOOKINGS)
                                .mapToObj(n -> booking(assetId, -399 + n / 1000.0, n + text(190), 5 + 2 * n)),
                        IntStream.rangeClosed(1, readings)
                                .mapToObj(n -> event(
                                        assetId,
                                        -390 + 389.0 * n / readings,
                                        new EventData.MeterRead(3000.0 * n / readings)))));
    }

    /** So many repaired failures at one instant. */
    public List<Event> burst(String assetId, int failures) {
        return registered(
                assetId,
                400,
                IntStream.range(0, failures)
                        .mapToObj(
                                n -> event(assetId, -20, new EventData.FailureOccurred(null, null, null, true, null))));
    }

    /** A PM at 100, a reading of 130, and retractions of any dates that each name the one before. An even number leaves the PM standing. */
    public List<Event> chainOfRetractions(String assetId, int retractions) {
        Event pm = event(assetId, -300, new EventData.MaintenanceDone(JobKind.PM, null, null, null, null, 100.0));
        return registered(
                assetId,
                400,
                Stream.concat(
                        Stream.of(event(assetId, -1, new EventData.MeterRead(130.0))),
                        Stream.iterate(
                                        pm,
                                        last -> event(
                                                assetId,
                                                -random.nextInt(2, 200),
                                                new EventData.EventRetracted(last.source(), last.id(), null)))
                                .limit(retractions + 1L)));
    }

    private List<Event> registered(String assetId, double daysAgo, Stream<Event> rest) {
        return Stream.concat(
                        Stream.of(event(
                                assetId,
                                -daysAgo,
                                new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null))),
                        rest)
                .toList();
    }

    private Event booking(String assetId, double day, String missionId, double start) {
        return event(
                assetId,
                day,
                new EventData.MissionBooked(
                        missionId, Days.after(now, start), Days.after(now, start + 1), 8, null, null, null));
    }

    private Event event(String assetId, double day, EventData data) {
        return new Event("/test", Long.toHexString(random.nextLong()), assetId, Days.after(now, day), data);
    }

    private String text(int length) {
        return random.ints(length, 'a', 'z' + 1)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
