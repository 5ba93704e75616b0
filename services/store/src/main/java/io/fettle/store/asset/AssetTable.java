package io.fettle.store.asset;

import io.fettle.domain.usage.Track;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Locks and reads what was derived before. */
public record AssetTable(Sql sql) {
    /** A larger bookmark is read only when its asset's turn has come. */
    private static final int SMALL_BYTES = 8 << 10;

    /**
     * @param rules the digest that the bookmark was derived under, and which must stand for it to be of use
     * @param bytes the size of its bookmark
     * @param isNew whether this transaction has made the row, and so holds all of the asset's events
     */
    public record Stored(
            String id,
            List<String> classIds,
            int retractions,
            String rules,
            long bytes,
            Optional<byte[]> smallBookmark,
            boolean isNew) {
        public boolean isLarge() {
            return bytes > SMALL_BYTES;
        }
    }

    /** Partitions give no exclusion, so assets are locked here, in a fixed order. */
    public List<Stored> lock(Collection<String> assetIds) {
        return lock(assetIds, "");
    }

    /** Makes those that are missing, and passes over those that somebody else has locked. */
    public List<Stored> lockFree(Collection<String> assetIds) {
        List<Stored> locked = new ArrayList<>(lock(assetIds, "skip locked"));
        if (locked.size() < assetIds.size()) {
            Set<String> others = new HashSet<>(assetIds);
            locked.forEach(it -> others.remove(it.id()));
            sql.forEach(
                    """
                insert into asset (id) select id from unnest(?) as wanted (id) where not exists (select from asset where asset.id = wanted.id)
                order by id collate "C" on conflict do nothing returning id
                """,
                    row -> locked.add(new Stored(row.text("id"), List.of(), 0, "", 0, Optional.empty(), true)),
                    others);
        }
        return locked;
    }

    /** Empty too where it is damaged, or of another layout. */
    public Optional<Bookmark> bookmark(Stored stored) {
        return (stored.isLarge()
                        ? sql.one(
                                "select track from asset where id = ?", row -> row.optionalBytes("track"), stored.id())
                        : stored.smallBookmark())
                .flatMap(Bookmark.PACKING::unpack);
    }

    public Optional<Track> checkpointBefore(String assetId, Instant time) {
        return sql.first(
                        "select track from checkpoint where asset_id = ? and time < ? order by time desc limit 1",
                        row -> row.bytes("track"),
                        assetId,
                        time)
                .flatMap(Checkpoints.PACKING::unpack);
    }

    /**
     * Those of the quiet assets that the planner must see all the same: they have reached their due point, or it is moving.
     *
     * @param usages by asset
     */
    public List<String> atTurningPoint(Map<String, Double> usages) {
        return usages.isEmpty() ? List.of() : sql.list("""
            select id from unnest(?, ?::float8[]) as quiet (id, usage)
            where (select due_usage from plan where asset_id = quiet.id) <= usage * (1 + 1e-9)
                or (select true from stale_mark where asset_id = quiet.id and stage || '' = 'planner' limit 1)
            """, row -> row.text("id"), usages.keySet(), usages.values());
    }

    private List<Stored> lock(Collection<String> assetIds, String waiting) {
        return sql.list(
                """
            select id, class_ids, retractions, rules, coalesce(octet_length(track), 0) as size,
                case when octet_length(track) <= ? then track end as track
            from asset where id = any(?) order by id for no key update
            """ + waiting,
                row -> new Stored(
                        row.text("id"),
                        row.texts("class_ids"),
                        (int) row.number("retractions"),
                        row.optionalText("rules").orElse(""),
                        row.number("size"),
                        row.optionalBytes("track"),
                        false),
                SMALL_BYTES,
                assetIds);
    }
}
