package io.fettle.store.asset;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.EventFlag;
import io.fettle.domain.usage.LatestUsage;
import io.fettle.domain.usage.MeterTrack;
import io.fettle.domain.usage.Tracking;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.LedgerMarks;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes what is derived: assets, and their steps, samples, flags, waypoints and checkpoints. It holds a few megabytes at most, whatever it is given. */
public final class DerivedRows {
    /** An asset's samples, flags, waypoints and checkpoints after that time no longer hold, nor do its steps from that number on. From the start of time, no meter's do. */
    public record Outdated(String id, Instant after, int firstStep) {}

    /** @param quiet whether it has only had readings that went as expected, and left its facts as they are stored */
    public record Derived(AssetUsage asset, Bookmark bookmark, boolean quiet) {}

    /** @param rules the digest that the bookmark was derived under */
    public record Update(
            String id,
            AssetStatus status,
            @Nullable String problem,
            List<String> classIds,
            int retractions,
            String rules,
            @Nullable Derived derived) {}

    private record Owned<T>(String assetId, T item) {}

    private record OnMeter<T>(String assetId, String meterId, T step) {}

    private static final Step.Bill NO_BILL = new Step.Bill(null, null, null, 0, null);

    private final Sql sql;

    /** The failures whose steps, or whose jobs' steps, have been written or deleted since the last sending. */
    private final Set<Long> failures = new HashSet<>();

    private final Set<String> outdatedLedgers = new HashSet<>();

    private final BulkStatement<Outdated> outdated;
    private final BulkStatement<Owned<Tracking.Decided>> waypoints;
    private final BulkStatement<Update> tracks;
    private final BulkStatement<Update> assets;
    private final BulkStatement<Owned<Step>> steps;
    private final BulkStatement<OnMeter<Integer>> outdatedOnMeters;
    private final BulkStatement<OnMeter<Step>> meterSteps;
    private final BulkStatement<Owned<MeterSample>> samples;
    private final BulkStatement<Owned<EventFlag>> flags;
    private final BulkStatement<Owned<Checkpoints.Saved>> checkpoints;

    public DerivedRows(Sql sql) {
        this.sql = sql;
        outdated = new BulkStatement<Outdated>(sql, """
            with redone (asset_id, after, first_step) as (select * from unnest(?, ?::timestamptz[], ?::integer[])),
            steps as (delete from step using redone where step.asset_id = redone.asset_id and number >= first_step returning failure),
            others as (delete from meter_step using redone where meter_step.asset_id = redone.asset_id and redone.after = '-infinity'),
            samples as (delete from sample using redone where sample.asset_id = redone.asset_id and start > redone.after),
                flags as (delete from event_flag using redone
                where event_flag.asset_id = redone.asset_id and decided_at > redone.after),
                waypoints as (delete from waypoint using redone where waypoint.asset_id = redone.asset_id and decided_at > redone.after),
                     checkpoints as (delete from checkpoint using redone where checkpoint.asset_id = redone.asset_id and time > redone.after)
                select failure from steps where failure is not null
            """, Outdated::id, Outdated::after, Outdated::firstStep)
                .returning(row -> failures.add(row.number("failure")));
        tracks = new BulkStatement<>(
                sql,
                """
                update track set retractions = new.retractions, rules = new.rules, class_ids = string_to_array(new.class_ids, e'\\n'),
                    as_of = new.as_of, usage = new.usage, read_at = new.read_at, usage_per_day = new.usage_per_day,
                    usual_severity = new.usual_severity, sensed = new.sensed, stretch = new.stretch, bookmark = new.bookmark,
                    meters = new.meters
                from unnest(?, ?::integer[], ?, ?, ?::timestamptz[], ?::float8[], ?::timestamptz[], ?::float8[], ?::float8[], ?::json[], ?::json[], ?::json[], ?::bytea[])
                    as new (id, retractions, rules, class_ids, as_of, usage, read_at, usage_per_day, usual_severity, sensed, stretch, meters, bookmark)
                where asset_id = new.id
                """,
                Update::id,
                Update::retractions,
                Update::rules,
                it -> String.join("\n", it.classIds()),
                latest(LatestUsage::asOf),
                latest(LatestUsage::usage),
                latest(it -> it.pace().readAt()),
                latest(it -> it.pace().usagePerDay()),
                latest(it -> it.pace().severity()),
                latest(LatestUsage::sensed),
                latest(LatestUsage::stretch),
                it -> it.derived() == null || it.derived().asset().others().isEmpty()
                        ? null
                        : new TrackTable.OtherMeters(it.derived().asset().others()),
                BulkStatement.<Update>binary(it -> it.derived() == null
                        ? null
                        : Bookmark.FORMAT.pack(it.derived().bookmark())));
        assets = new BulkStatement<>(
                sql,
                """
                update asset set status = new.status, problem = new.problem, class_ids = string_to_array(new.class_ids, e'\\n'),
                    class_id = new.class_id, depot = new.depot, booked = coalesce(new.booked, false), state = new.state
                from unnest(?, ?, ?, ?, ?, ?, ?::boolean[], ?::json[]) as new (id, status, problem, class_ids, class_id, depot, booked, state)
                where asset.id = new.id
                """,
                Update::id,
                Update::status,
                Update::problem,
                it -> String.join("\n", it.classIds()),
                facts(AssetFacts::classId),
                facts(AssetFacts::depot),
                facts(it -> !it.missionLog().recent().isEmpty()),
                facts(it -> it));
        steps = new BulkStatement<>(
                sql,
                "insert into step (" + StepTable.COLUMNS + """
            , cost, depot, lessee, failure, estimate, stated_payer, payer)
            select * from unnest(?, ?::integer[], ?, ?, ?::timestamptz[], ?::float8[], ?::float8[], ?::float8[],
                ?::boolean[], ?::float8[], ?::json[], ?, ?::float8[], ?, ?, ?::bigint[], ?::float8[], ?, ?)
            """,
                Owned::assetId,
                it -> it.item().number(),
                it -> it.item().happening(),
                it -> it.item().classId(),
                it -> it.item().time(),
                it -> it.item().run().until(),
                it -> it.item().run().severity(),
                it -> it.item().run().working(),
                it -> it.item().run().watched(),
                it -> it.item().run().duty(),
                it -> StepTable.effectOf(it.item()),
                it -> StepTable.itemOf(it.item()),
                it -> bill(it).cost(),
                it -> bill(it).depot(),
                it -> bill(it).lessee(),
                it -> bill(it).failure() == 0 ? null : Long.valueOf(bill(it).failure()),
                it -> bill(it).failure() == 0 ? null : bill(it).cost(),
                it -> bill(it).payer(),
                it -> bill(it).payer());
        outdatedOnMeters = new BulkStatement<>(sql, """
                delete from meter_step using unnest(?, ?, ?::integer[]) as redone (asset_id, meter, first_step)
                where (meter_step.asset_id, meter_step.meter) = (redone.asset_id, redone.meter) and number >= first_step
                """, OnMeter::assetId, OnMeter::meterId, OnMeter::step);
        meterSteps = new BulkStatement<>(
                sql,
                "insert into meter_step (" + StepTable.COLUMNS + """
                , meter)
                select * from unnest(?, ?::integer[], ?, ?, ?::timestamptz[], ?::float8[], ?::float8[], ?::float8[], ?::boolean[], ?::float8[], ?::json[], ?, ?)
                """,
                OnMeter::assetId,
                it -> it.step().number(),
                it -> it.step().happening(),
                it -> it.step().classId(),
                it -> it.step().time(),
                it -> it.step().run().until(),
                it -> it.step().run().severity(),
                it -> it.step().run().working(),
                it -> it.step().run().watched(),
                it -> it.step().run().duty(),
                it -> StepTable.effectOf(it.step()),
                it -> StepTable.itemOf(it.step()),
                OnMeter::meterId);
        samples = new BulkStatement<>(
                sql,
                """
                insert into sample (asset_id, meter, start, time, read_at, usage, signals, signal_values)
                select * from unnest(?, ?, ?::timestamptz[], ?::timestamptz[], ?::timestamptz[], ?::float8[], ?, ?::bytea[])
                on conflict (asset_id, start, meter) do update set time = excluded.time, read_at = excluded.read_at, usage = excluded.usage,
                    signals = excluded.signals, signal_values = excluded.signal_values
                """,
                Owned::assetId,
                it -> it.item().meterId(),
                it -> it.item().sample().start(),
                it -> it.item().sample().time(),
                it -> it.item().sample().readAt(),
                it -> it.item().sample().usage(),
                it -> SampleTable.signalsOf(it.item().sample()),
                BulkStatement.<Owned<MeterSample>>binary(
                        it -> SampleTable.valuesOf(it.item().sample())));
        flags = new BulkStatement<>(
                sql,
                "insert into event_flag (asset_id, event_seq, decided_at, reason) select * from unnest(?, ?::bigint[], ?::timestamptz[], ?)",
                Owned::assetId,
                it -> it.item().seq(),
                it -> it.item().decidedAt(),
                it -> it.item().reason());
        waypoints = new BulkStatement<>(
                sql,
                """
                insert into waypoint (asset_id, decided_at, kind, time, usage, class_id, depot)
                select * from unnest(?, ?::timestamptz[], ?, ?::timestamptz[], ?::float8[], ?, ?)
                """,
                Owned::assetId,
                it -> it.item().at(),
                it -> it.item().waypoint().kind(),
                it -> it.item().waypoint().time(),
                it -> it.item().waypoint().usage(),
                it -> it.item().waypoint().classId(),
                it -> it.item().waypoint().depot());
        checkpoints = new BulkStatement<>(
                sql,
                "insert into checkpoint (asset_id, time, track) select * from unnest(?, ?::timestamptz[], ?::bytea[])",
                Owned::assetId,
                it -> it.item().time(),
                BulkStatement.<Owned<Checkpoints.Saved>>binary(
                        it -> it.item().track().array()));
    }

    /** It takes effect before every row that has not been sent, so {@link #send} those first that it must delete too. */
    public void delete(Outdated rows) {
        add(outdated, rows);
    }

    /** The steps on that meter that are not final. */
    public void delete(String assetId, MeterTrack from) {
        add(outdatedOnMeters, new OnMeter<>(assetId, from.meterId(), from.steps()));
    }

    public void update(Update asset) {
        add(tracks, asset);
        if (asset.derived() == null) {
            outdateLedger(asset.id());
        }
        if (asset.derived() == null || !asset.derived().quiet()) {
            add(assets, asset);
        }
    }

    public void add(String assetId, String meterId, Step step) {
        if (!meterId.equals(MeterSpec.MAIN)) {
            add(meterSteps, new OnMeter<>(assetId, meterId, step));
            return;
        }
        if (step.bill() != null && step.bill().failure() != 0) {
            failures.add(step.bill().failure());
        }
        add(steps, new Owned<>(assetId, step));
    }

    public void add(String assetId, MeterSample sample) {
        add(samples, new Owned<>(assetId, sample));
    }

    public void add(String assetId, EventFlag flag) {
        add(flags, new Owned<>(assetId, flag));
    }

    public void add(String assetId, Checkpoints.Saved checkpoint) {
        add(checkpoints, new Owned<>(assetId, checkpoint));
    }

    public void add(String assetId, Tracking.Decided waypoint) {
        outdateLedger(assetId);
        add(waypoints, new Owned<>(assetId, waypoint));
    }

    /** Has the asset's ledger made again. */
    public void outdateLedger(String assetId) {
        outdatedLedgers.add(assetId);
    }

    public void send() {
        outdated.send();
        outdatedOnMeters.send();
        tracks.send();
        assets.send();
        steps.send();
        meterSteps.send();
        samples.send();
        flags.send();
        checkpoints.send();
        waypoints.send();
        LedgerMarks.add(sql, outdatedLedgers);
        outdatedLedgers.clear();
        replaceEstimates();
    }

    /** A failure costs its estimate until a job names it, whichever of the two is written first. That job falls to the failure's lessee, and to its payer unless it names one. */
    private void replaceEstimates() {
        if (!failures.isEmpty()) {
            sql.update("""
                    with failed as (
                        select asset_id, number, failure, cost, estimate, lessee, payer from step
                        where failure = any(?::bigint[]) and kind || '' in ('failure', 'major-failure', 'damage', 'major-damage')),
                    jobs as (
                        select job.asset_id, job.number, job.failure, coalesce(failed.lessee, case when failed.number is null or job.stated_payer = 'lessee' then job.lessee end) as lessee,
                            coalesce(job.stated_payer, failed.payer) as payer
                        from step as job left join failed on job.failure = failed.failure and job.asset_id || '' = failed.asset_id
                        where job.failure = any(?::bigint[]) and job.kind || '' in ('repair', 'pm', 'replacement')),
                    moved as (
                        update step set lessee = jobs.lessee, payer = jobs.payer from jobs
                        where (step.asset_id, step.number) = (jobs.asset_id, jobs.number) and (step.lessee, step.payer) is distinct from (jobs.lessee, jobs.payer)),
                    due as (
                        select *, case when (asset_id, failure) in (select asset_id, failure from jobs) then 0 else estimate end as owed from failed)
                    update step set cost = owed from due
                    where (step.asset_id, step.number) = (due.asset_id, due.number) and due.cost is distinct from owed
                    """, failures, failures);
            failures.clear();
        }
    }

    private <T> void add(BulkStatement<T> statement, T row) {
        statement.add(row);
        if (statement.isFull()) {
            send();
        }
    }

    private static Step.Bill bill(Owned<Step> step) {
        return requireNonNullElse(step.item().bill(), NO_BILL);
    }

    private static Sql.Field<Update> latest(Sql.Field<LatestUsage> field) {
        return update -> update.derived() == null
                ? null
                : field.of(update.derived().asset().latest());
    }

    private static Sql.Field<Update> facts(Sql.Field<AssetFacts> field) {
        return update -> update.derived() == null
                ? null
                : field.of(update.derived().asset().facts());
    }
}
