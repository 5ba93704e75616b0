package io.fettle.domain.event;

/** Why an asset needs another look. Their order means nothing: {@link Causes} says what follows from each. */
public enum Cause {
    TIME,
    /** Its plan is current, and its forecast has yet to follow. */
    FORECAST,
    UPGRADE,
    SIGNAL,
    READING,
    IMPORT,
    REFIT,
    /** Its class has taken up other actual costs. */
    COSTS,
    UPDATE,
    CONDITIONS,
    MISSION,
    FAULT_CODE,
    FAILURE,
    MAINTENANCE,
    RETRACTION,
    /** A failure or a job was moved to another item. */
    ASSIGNMENT,
    CLASS_EDIT,
    RETIREMENT,
    REGISTRATION;

    public static Cause of(EventType type) {
        return switch (type) {
            case ASSET_REGISTERED -> REGISTRATION;
            case ASSET_UPDATED, ASSET_HELD, ASSET_RELEASED -> UPDATE;
            case ASSET_RETIRED -> RETIREMENT;
            case METER_READ, METER_REPLACED -> READING;
            case SIGNAL_MEASURED, SIGNALS_MEASURED -> SIGNAL;
            case FAULT_REPORTED -> FAULT_CODE;
            case MISSION_BOOKED, MISSION_CANCELLED, MISSION_STARTED, MISSION_ENDED -> MISSION;
            case CONDITIONS_CHANGED -> CONDITIONS;
            case FAILURE_OCCURRED -> FAILURE;
            case MAINTENANCE_DONE, MAINTENANCE_RATED -> MAINTENANCE;
            case EVENT_RETRACTED -> RETRACTION;
            case ITEM_ASSIGNED -> ASSIGNMENT;
        };
    }
}
