package io.fettle.domain.event;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The types of incoming event. Their order is their rank among events with the same time and meter: what ends comes
 * before what starts, and a failure before the work that mends it.
 */
public enum EventType {
    ASSET_REGISTERED(EventData.AssetRegistered.class),
    ASSET_UPDATED(EventData.AssetUpdated.class),
    METER_READ(EventData.MeterRead.class),
    FAILURE_OCCURRED(EventData.FailureOccurred.class),
    MISSION_BOOKED(EventData.MissionBooked.class),
    MISSION_CANCELLED(EventData.MissionCancelled.class),
    MISSION_ENDED(EventData.MissionEnded.class),
    MAINTENANCE_DONE(EventData.MaintenanceDone.class),
    MAINTENANCE_RATED(EventData.MaintenanceRated.class),
    ITEM_ASSIGNED(EventData.ItemAssigned.class),
    METER_REPLACED(EventData.MeterReplaced.class),
    MISSION_STARTED(EventData.MissionStarted.class),
    CONDITIONS_CHANGED(EventData.ConditionsChanged.class),
    SIGNAL_MEASURED(EventData.SignalMeasured.class),
    SIGNALS_MEASURED(EventData.SignalsMeasured.class),
    FAULT_REPORTED(EventData.FaultReported.class),
    ASSET_HELD(EventData.AssetHeld.class),
    ASSET_RELEASED(EventData.AssetReleased.class),
    ASSET_RETIRED(EventData.AssetRetired.class),
    EVENT_RETRACTED(EventData.EventRetracted.class);

    private static final Map<String, EventType> BY_NAME =
            new TreeMap<>(Arrays.stream(values()).collect(Collectors.toMap(EventType::cloudEventType, type -> type)));
    private static final Map<Class<?>, EventType> BY_DATA =
            Arrays.stream(values()).collect(Collectors.toMap(EventType::dataType, type -> type));

    private final Class<? extends EventData> dataType;
    private final String cloudEventType;

    EventType(Class<? extends EventData> dataType) {
        this.dataType = dataType;
        this.cloudEventType = "fettle." + name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    public static EventType named(String cloudEventType) {
        EventType type = BY_NAME.get(cloudEventType);
        if (type == null) {
            throw new InvalidField(
                    "type",
                    "cannot be " + Text.quoted(cloudEventType) + "; "
                            + Spelling.hint(cloudEventType, BY_NAME.keySet()));
        }
        return type;
    }

    public static EventType of(EventData data) {
        return requireNonNull(BY_DATA.get(data.getClass()));
    }

    public boolean measuresSignals() {
        return this == SIGNAL_MEASURED || this == SIGNALS_MEASURED;
    }

    public String cloudEventType() {
        return cloudEventType;
    }

    public Class<? extends EventData> dataType() {
        return dataType;
    }
}
