package io.fettle.domain.event;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every reason for which an asset needs another look. There is at least one. */
public record Causes(Set<Cause> all) {
    private static final Set<Cause> ROUTINE = Set.of(Cause.TIME, Cause.FORECAST, Cause.SIGNAL, Cause.READING);

    /** None of these brings a failure to light, or takes back what closed a repair. */
    private static final Set<Cause> NO_REPAIR = Set.of(
            Cause.TIME,
            Cause.FORECAST,
            Cause.SIGNAL,
            Cause.READING,
            Cause.REFIT,
            Cause.COSTS,
            Cause.UPDATE,
            Cause.CONDITIONS,
            Cause.MISSION);

    /** A plan's reason names one cause: the first of these that applies. */
    private static final List<Cause> MOST_TELLING_FIRST = List.of(
            Cause.REGISTRATION,
            Cause.RETIREMENT,
            Cause.CLASS_EDIT,
            Cause.RETRACTION,
            Cause.ASSIGNMENT,
            Cause.MAINTENANCE,
            Cause.FAILURE,
            Cause.MISSION,
            Cause.CONDITIONS,
            Cause.UPDATE,
            Cause.COSTS,
            Cause.REFIT,
            Cause.IMPORT,
            Cause.READING,
            Cause.SIGNAL,
            Cause.FAULT_CODE,
            Cause.UPGRADE,
            Cause.TIME,
            Cause.FORECAST);

    public Causes {
        all = Set.copyOf(all);
    }

    public static Causes of(Cause cause) {
        return new Causes(Set.of(cause));
    }

    /** @param events at least one */
    public static Causes of(Stream<Event> events) {
        return new Causes(events.map(it -> Cause.of(it.type())).collect(Collectors.toSet()));
    }

    public Causes and(Causes others) {
        Set<Cause> both = EnumSet.copyOf(all);
        both.addAll(others.all);
        return new Causes(both);
    }

    public boolean has(Cause cause) {
        return all.contains(cause);
    }

    /** The one that tells a reader most. */
    public Cause headline() {
        return MOST_TELLING_FIRST.stream().filter(all::contains).findFirst().orElseThrow();
    }

    /** Whether nothing has happened but usage and time. */
    public boolean areRoutine() {
        return ROUTINE.containsAll(all);
    }

    /** Whether nothing has happened but readings, with or without the passing of time. */
    public boolean areReadings() {
        return areRoutine() && !has(Cause.FORECAST) && (has(Cause.READING) || has(Cause.SIGNAL));
    }

    /** Whether the asset may have something new to say about its class's lifetime. */
    public boolean concernEvidence() {
        return all.stream().anyMatch(it -> it != Cause.REFIT && it != Cause.TIME);
    }

    /** Whether a bill of the asset may have come, gone or moved, or its class may have begun to follow them. */
    public boolean concernCosts() {
        return !NO_REPAIR.containsAll(all);
    }

    /** Whether something has happened besides usage, time and refits. Orders and lists follow depots, bookings and failures too, whatever the plan does. */
    public boolean concernOrders() {
        return all.stream().anyMatch(it -> it != Cause.REFIT && !ROUTINE.contains(it));
    }

    /** Whether an asset that has no order, and no work in sight, may need one all the same. */
    public boolean mayNeedRepair() {
        return !NO_REPAIR.containsAll(all);
    }
}
