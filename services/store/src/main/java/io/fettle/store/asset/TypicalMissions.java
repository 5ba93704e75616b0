package io.fettle.store.asset;

import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.platform.database.Sql;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The mission that an asset can expect after its bookings: the median of its own last ten, else of its class's. */
public final class TypicalMissions {
    /** The median of this many assets is as good as that of all. */
    private static final int SAMPLE = 200;

    private final Sql sql;
    private final Map<String, Optional<MissionLog.Sketch>> byClass = new HashMap<>();

    public TypicalMissions(Sql sql) {
        this.sql = sql;
    }

    /** Looks the class up only for a policy that needs it. */
    public Optional<MissionLog.Sketch> of(TrackedAsset asset, ClassSpec spec) {
        return asset.missionLog()
                .typical()
                .or(() -> spec.policyOf(asset.policy())
                                .inForceAt(Double.MAX_VALUE)
                                .followsMissions()
                        ? byClass.computeIfAbsent(asset.classId(), this::ofClass)
                        : Optional.empty());
    }

    private Optional<MissionLog.Sketch> ofClass(String classId) {
        return MissionLog.Sketch.median(sql.list(
                "select state -> 'missionLog' as log from asset where class_id = ? and booked order by id limit ?",
                row -> row.json("log", MissionLog.class).typical().orElseThrow(),
                classId,
                SAMPLE));
    }
}
