package io.fettle.store.asset;

import io.fettle.common.json.Json;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The mission that an asset can expect after its bookings: the median of its own last ten, else of its class's. The class's is stored,
 * and all assets that go by it are planned again when it changes, so that none has a figure of its own for having been planned later.
 */
public final class TypicalMissions {

    /** The median of this many assets is as good as that of all. */
    private static final int SAMPLE = 200;

    /** The stored one stands until the median has moved by this share. */
    private static final double NOTICEABLE = 0.05;

    private final Sql sql;
    private final Map<String, Optional<MissionLog.Sketch>> byClass = new HashMap<>();

    public TypicalMissions(Sql sql) {
        this.sql = sql;
    }

    public static boolean goesByClass(TrackedAsset asset, ClassSpec spec) {
        return asset.missionLog().recent().isEmpty()
                && spec.policyOf(asset.policy()).inForceAt(Double.MAX_VALUE).followsMissions();
    }

    public Optional<MissionLog.Sketch> of(TrackedAsset asset, ClassSpec spec) {
        return goesByClass(asset, spec)
                ? byClass.computeIfAbsent(
                        asset.classId(), id -> stored(Set.of(id)).computeIfAbsent(id, this::median))
                : asset.missionLog().typical();
    }

    /**
     * Brings the stored ones up to date.
     *
     * @param needed the classes that an asset is about to go by
     * @param changed those whose assets may have had other bookings
     */
    public void refresh(Set<String> needed, Set<String> changed, Instant since) {
        Set<String> classIds = new TreeSet<>(needed);
        classIds.addAll(changed);
        Map<String, Optional<MissionLog.Sketch>> stored = classIds.isEmpty() ? Map.of() : stored(classIds);
        classIds.removeIf(id -> !needed.contains(id) && !stored.containsKey(id));
        for (String classId : classIds) {
            Optional<MissionLog.Sketch> median = median(classId);
            Optional<MissionLog.Sketch> standing = stored.getOrDefault(classId, median);
            boolean moved = !isNear(standing, median);
            if (moved || !stored.containsKey(classId)) {
                sql.update(
                        "insert into class_mission values (?, ?::json) on conflict (class_id) do update set typical = excluded.typical",
                        classId,
                        median.map(Json::write).orElse(null));
            }
            if (moved) {
                StaleMarks.PLANNER.addAll(
                        sql,
                        Lane.BULK,
                        Cause.MISSION,
                        since,
                        "select id from asset where class_id = ? and not booked",
                        classId);
            }
            byClass.put(classId, moved ? median : standing);
        }
    }

    private Map<String, Optional<MissionLog.Sketch>> stored(Set<String> classIds) {
        Map<String, Optional<MissionLog.Sketch>> found = new HashMap<>();
        sql.forEach(
                "select * from class_mission where class_id = any(?)",
                row -> found.put(row.text("class_id"), row.readableJson("typical", MissionLog.Sketch.class)),
                classIds);
        return found;
    }

    private Optional<MissionLog.Sketch> median(String classId) {
        return MissionLog.Sketch.median(sql.listReadable(
                "select state -> 'missionLog' as log from asset where class_id = ? and booked order by id limit ?",
                row -> row.json("log", MissionLog.class).typical().orElseThrow(),
                classId,
                SAMPLE));
    }

    private static boolean isNear(Optional<MissionLog.Sketch> was, Optional<MissionLog.Sketch> is) {
        if (was.isEmpty() || is.isEmpty()) {
            return was.equals(is);
        }
        return Stream.<ToDoubleFunction<MissionLog.Sketch>>of(
                        MissionLog.Sketch::duration, MissionLog.Sketch::severity, MissionLog.Sketch::days)
                .allMatch(figure -> Math.abs(figure.applyAsDouble(is.get()) - figure.applyAsDouble(was.get()))
                        <= NOTICEABLE * figure.applyAsDouble(was.get()));
    }
}
