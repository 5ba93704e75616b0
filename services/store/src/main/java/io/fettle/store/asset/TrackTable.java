package io.fettle.store.asset;

import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.LatestUsage;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.signal.MeasuredUsage;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Locks assets for the tracker, and reads where it left them. */
public record TrackTable(Sql sql) {

    /** The columns that {@link #latest} needs. */
    public static final String LATEST =
            "as_of, track.usage, read_at, usage_per_day, usual_severity, sensed, stretch, track.meters";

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

    /** A track, with the digest of those classes that it was derived under. */
    public record Ruled(Track track, List<String> classIds, String rules) {}

    record OtherMeters(List<LatestUsage> latest) {}

    public static AssetUsage usage(AssetFacts facts, Row row) {
        return new AssetUsage(
                facts,
                latest(row),
                row.optionalJson("meters", OtherMeters.class)
                        .map(OtherMeters::latest)
                        .orElse(List.of()));
    }

    public static LatestUsage latest(Row row) {
        return new LatestUsage(
                row.instant("as_of"),
                row.real("usage"),
                new Pace(
                        row.instant("read_at"),
                        row.optionalReal("usage_per_day").orElse(null),
                        row.real("usual_severity")),
                row.optionalJson("sensed", MeasuredSeverity.class).orElse(null),
                row.optionalJson("stretch", MeasuredUsage.class).orElse(null));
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
                    with made as (
                        insert into asset (id) select id from unnest(?) as wanted (id) where not exists (select from asset where asset.id = wanted.id)
                        order by id collate "C" on conflict do nothing returning id)
                    insert into track (asset_id) select id from made returning asset_id
                    """,
                    row -> locked.add(new Stored(row.text("asset_id"), List.of(), 0, "", 0, Optional.empty(), true)),
                    others);
        }
        return locked;
    }

    /** Empty too where it is damaged, or of another layout. */
    public Optional<Bookmark> bookmark(Stored stored) {
        return (stored.isLarge()
                        ? sql.one(
                                "select bookmark from track where asset_id = ?",
                                row -> row.optionalBytes("bookmark"),
                                stored.id())
                        : stored.smallBookmark())
                .flatMap(Bookmark.FORMAT::unpack);
    }

    /** Without a lock. It leaves out the assets that have none that can be read. */
    public Map<String, Ruled> bookmarks(Collection<String> assetIds) {
        Map<String, Ruled> found = new HashMap<>();
        sql.forEachLarge(
                "select asset_id, class_ids, rules, bookmark from track where asset_id = any(?)",
                row -> row.optionalBytes("bookmark")
                        .flatMap(Bookmark.FORMAT::unpack)
                        .ifPresent(it -> found.put(
                                row.text("asset_id"),
                                new Ruled(it.track(), row.texts("class_ids"), row.text("rules")))),
                assetIds);
        return found;
    }

    public Optional<Track> checkpointBefore(String assetId, Instant time) {
        return sql.first(
                        "select track from checkpoint where asset_id = ? and time < ? order by time desc limit 1",
                        row -> row.bytes("track"),
                        assetId,
                        time)
                .flatMap(Checkpoints.FORMAT::unpack);
    }

    private List<Stored> lock(Collection<String> assetIds, String waiting) {
        return sql.list(
                """
                select asset_id, class_ids, retractions, rules, coalesce(octet_length(bookmark), 0) as size,
                       case when octet_length(bookmark) <= ? then bookmark end as bookmark
                from track where asset_id = any(?) order by asset_id for no key update
                """ + waiting,
                row -> new Stored(
                        row.text("asset_id"),
                        row.texts("class_ids"),
                        (int) row.number("retractions"),
                        row.text("rules"),
                        row.number("size"),
                        row.optionalBytes("bookmark"),
                        false),
                SMALL_BYTES,
                assetIds);
    }
}
