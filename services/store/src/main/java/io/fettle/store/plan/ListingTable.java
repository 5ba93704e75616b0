package io.fettle.store.plan;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.Listing;
import io.fettle.model.PublicName;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The narrow rows that fleets are searched and summed by, and the short story of each plan. */
public record ListingTable(Sql sql) {
    private static final int EARLIER_PLANS = 50;

    public record Saving(String assetId, @Nullable Double amount) {}

    public void store(List<Listing> listings) {
        if (listings.isEmpty()) {
            return;
        }
        sql.update("""
    insert into listing (asset_id, name, class_id, depot, lessee, booked_lessees, status, kind, due_at, overdue, urgency, flags,
                         risk_factor, currency, saving_per_year, jobs, returned_at)
    select "assetId", name, "classId", depot, lessee, "bookedLessees", status, kind, "dueAt", overdue, urgency, flags,
           "riskFactor", currency, "savingPerYear", jobs, "returnedAt"
    from unnest(?::json[]) as given, json_to_record(given) as it (
        "assetId" text, name text, "classId" text, depot text, lessee text, "bookedLessees" text[], status text, kind text,
        "dueAt" timestamptz, overdue boolean, urgency float8, flags text[], "riskFactor" float8, currency text, "savingPerYear" float8, jobs text, "returnedAt" timestamptz)
    on conflict (asset_id) do update set
        name = excluded.name, class_id = excluded.class_id, depot = excluded.depot, lessee = excluded.lessee,
        booked_lessees = excluded.booked_lessees, status = excluded.status, kind = excluded.kind, due_at = excluded.due_at,
        overdue = excluded.overdue, urgency = excluded.urgency, flags = excluded.flags, risk_factor = excluded.risk_factor,
        currency = excluded.currency, saving_per_year = excluded.saving_per_year, jobs = excluded.jobs, returned_at = excluded.returned_at
    where listing is distinct from excluded
    """, listings);
    }

    /** For assets of which only the forecast is new. */
    public void resort(List<Saving> savings) {
        new BulkStatement<Saving>(sql, """
                update listing set saving_per_year = amount from unnest(?, ?::float8[]) as it (id, amount)
                where asset_id = id and saving_per_year is distinct from amount
                """, Saving::assetId, Saving::amount).sendAll(savings);
    }

    public void remember(List<EarlierPlan> plans) {
        if (plans.isEmpty()) {
            return;
        }
        sql.update(
                "insert into earlier_plan (asset_id, revision, document) select * from unnest(?, ?::bigint[], ?::json[]) on conflict do nothing",
                Sql.column(plans, EarlierPlan::assetId),
                Sql.column(plans, EarlierPlan::revision),
                plans);
        sql.update(
                """
    delete from earlier_plan using unnest(?) as changed (id)
    cross join lateral (select revision from earlier_plan where asset_id = changed.id order by revision desc offset ? limit 1) as oldest
    where earlier_plan.asset_id = changed.id and earlier_plan.revision <= oldest.revision
    """,
                plans.stream()
                        .filter(it -> it.revision() > EARLIER_PLANS)
                        .map(EarlierPlan::assetId)
                        .toList(),
                EARLIER_PLANS);
    }

    public static Listing read(Row row) {
        return new Listing(
                row.text("asset_id"),
                row.optionalText("name").orElse(null),
                row.text("class_id"),
                row.optionalText("depot").orElse(null),
                row.optionalText("lessee").orElse(null),
                row.texts("booked_lessees"),
                row.constant("status", AssetStatus.class),
                row.optionalText("kind")
                        .map(it -> row.constant("kind", JobKind.class))
                        .orElse(null),
                row.optionalInstant("due_at").orElse(null),
                row.truth("overdue"),
                row.real("urgency"),
                row.texts("flags").stream()
                        .map(it -> PublicName.parse(Plan.Flag.class, "flags", it))
                        .toList(),
                row.real("risk_factor"),
                row.text("currency"),
                row.optionalReal("saving_per_year").orElse(null),
                row.optionalText("jobs").orElse(null),
                row.optionalInstant("returned_at").orElse(null));
    }

    /** Newest first. */
    public List<EarlierPlan> earlier(String assetId, int most) {
        return sql.listReadable(
                "select document from earlier_plan where asset_id = ? order by revision desc limit ?",
                row -> row.json("document", EarlierPlan.class),
                assetId,
                most);
    }
}
