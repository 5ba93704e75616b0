package io.fettle.store.message;

import io.fettle.domain.access.Grant;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.message.Letter;
import io.fettle.domain.message.MorningDigest;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogSource;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Queues each depot's digest once a day, and reads what it says when it is sent. The assets that have no depot share the depot "". */
public record DigestQueries(Sql sql, CatalogSource classes) {
    private record Place(String depot, String name, ZoneId zone) {}

    /** A digest that still waits from the day before stands for both days. */
    public void queue(Instant now) {
        if (!sql.exists("select from recipient where digest")) {
            return;
        }
        List<Place> places = places("true");
        sql.update(
                """
            with begun as (
                insert into digest_day as last
                select reader.id, it.depot, it.day from %s join unnest(?, ?::date[], ?::integer[]) as it (depot, day, hour)
                    on reader.digest and it.hour >= reader.digest_hour and %s
                where reader.id in (select id from recipient for key share)
                    and not exists (select from digest_day where recipient_id = reader.id and depot = it.depot and day >= it.day)
                order by 1, 2
                on conflict (recipient_id, depot) do update set day = excluded.day where last.day < excluded.day
                returning recipient_id, depot)
            insert into notice (recipient_id, kind, depot, queued_at) select recipient_id, 'digest', depot, ? from begun on conflict do nothing
            """.formatted(Audience.READERS, Audience.WANTS_DEPOT),
                Sql.column(places, Place::depot),
                Sql.column(places, it -> LocalDate.ofInstant(now, it.zone())),
                Sql.column(places, it -> now.atZone(it.zone()).getHour()),
                now);
    }

    Optional<Letter> letter(String depot, Grant reader, Instant now) {
        return places("coalesce(listing.depot, '') = ?", depot).stream()
                .findFirst()
                .flatMap(place -> {
                    var digest = new MorningDigest(place.zone(), now);
                    sql.forEach(
                            """
                select summary from alert join listing using (asset_id)
                where cleared_at is null and alert.kind = any(?) and coalesce(depot, '') = ? and (?::text is null or lessee = ?)
                order by array_position(?, alert.kind), key
                """,
                            row -> digest.addAlert(row.text("summary")),
                            Alert.Kind.allFor(reader.role()),
                            depot,
                            reader.lessee(),
                            reader.lessee(),
                            List.of(Alert.Kind.values()));
                    if (reader.lessee() == null) {
                        addOrders(
                                digest,
                                depot,
                                LocalDate.ofInstant(now, place.zone())
                                        .plusDays(1)
                                        .atStartOfDay(place.zone())
                                        .toInstant());
                        return digest.write(place.name());
                    }
                    addJobsOnHire(digest, depot, reader.lessee());
                    return digest.write("Your machines");
                });
    }

    private void addOrders(MorningDigest digest, String depot, Instant tomorrow) {
        sql.forEach("""
            select asset_id, document ->> 'assetName' as name, document ->> 'kind' as kind, coalesce(document ->> 'title', document ->> 'itemName') as title,
                (document ->> 'overdue')::boolean as overdue, (document ->> 'dueAt')::timestamptz as due_at, lower(slot) as starts
            from work_order where live and coalesce(depot, '') = ? order by case when lower(slot) < ? then lower(slot) end, due_at, asset_id
            """, row -> digest.add(job(row)), depot, tomorrow);
    }

    /** As its own page does: a machine's next job, if that falls within the lessee's hire. */
    private void addJobsOnHire(MorningDigest digest, String depot, String lessee) {
        sql.forEach("""
            select asset_id, name, kind, null as title, overdue, due_at, null::timestamptz as starts from listing join asset on id = asset_id
            where lessee = ? and coalesce(listing.depot, '') = ? and kind is not null
                and (overdue or due_at < (state -> 'mission' -> 'booking' ->> 'endsAt')::timestamptz)
            order by due_at, asset_id
            """, row -> digest.add(job(row)), lessee, depot);
    }

    private static MorningDigest.Job job(Row row) {
        return new MorningDigest.Job(
                Letter.machine(row.text("asset_id"), row.optionalText("name")),
                row.constant("kind", JobKind.class),
                row.optionalText("title"),
                row.truth("overdue"),
                row.optionalInstant("due_at"),
                row.optionalInstant("starts"));
    }

    /** One that is not defined keeps the time of most of its assets' class. */
    private List<Place> places(String condition, Object... parameters) {
        Catalog catalog = classes.current(sql);
        return sql.list(
                """
            select place, class_id, spec from (
                select distinct on (1) coalesce(depot, '') as place, class_id from listing
                where status <> 'retired' and %s group by depot, class_id order by 1, count(*) desc, class_id) as used
            left join depot on depot.id = place
            """.formatted(condition),
                row -> {
                    String depot = row.text("place");
                    Optional<DepotSpec> spec = row.readableJson("spec", DepotSpec.class);
                    return new Place(
                            depot,
                            spec.map(DepotSpec::name).orElse(depot.isEmpty() ? "Machines with no depot" : depot),
                            spec.map(DepotSpec::zone)
                                    .or(() -> catalog.find(row.text("class_id"))
                                            .map(it -> it.spec().zone()))
                                    .orElse(ZoneOffset.UTC));
                },
                parameters);
    }
}
