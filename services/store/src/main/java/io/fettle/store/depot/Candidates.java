package io.fettle.store.depot;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.order.Briefings;
import io.fettle.domain.order.VisitRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.schedule.Candidate;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.plan.PlanningSubjects;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a depot's work, with the assets and plans behind it. */
public record Candidates(Sql sql, CatalogCache classes, Instant now) {
    /** One schedule holds at most so many orders, of assets whose states and plans take so much in all. */
    private static final int MOST_ORDERS = 5000;

    private static final int MOST_BYTES = 32 << 20;

    /** Cuts the rows of {@code wanted}, which have a {@code rank}, at those limits. */
    private static final String WITHIN_LIMITS = """
    , sized as (
        select wanted.*, row_number() over (partition by wanted.asset_id order by rank) = 1 as is_first,
            coalesce(asset.bytes, 0) + coalesce(plan.bytes, 0) as bytes
        from wanted left join asset on asset.id = wanted.asset_id left join plan on plan.asset_id = wanted.asset_id
        where rank <= %d),
    kept as (select * from (select *, coalesce(sum(bytes) filter (where is_first) over (order by rank), 0) as total from sized) as summed where total <= %d)
    """.formatted(MOST_ORDERS, MOST_BYTES);

    private record Found(String assetId, Optional<WorkOrder> order) {}

    /** Its live orders, the oldest first, and without their tasks or the descriptions of their failures. Of too many, repairs that have not begun are left out first. */
    public List<Candidate> orderedAt(String depotId) {
        return ordered("depot = ?", depotId);
    }

    /** Only those that are pinned or started, and those with these ids. */
    public List<Candidate> fixedAt(String depotId, Collection<UUID> others) {
        return ordered(
                "depot = ? and (status <> 'open' or document ->> 'pinnedDate' is not null or id = any(?::uuid[]))",
                depotId,
                others);
    }

    private List<Candidate> ordered(String condition, Object... parameters) {
        return read("""
                with wanted as (select asset_id, seq, row_number() over (order by status = 'open', not current, seq) as rank from work_order where live and %s)
                """.formatted(condition) + WITHIN_LIMITS + """
                select kept.asset_id, case when json_typeof(document) = 'object'
                    then (document::jsonb #- '{failure,description}' || '{"tasks": []}')::json else document end as live_order
                from kept join work_order using (seq) order by seq
                """, parameters);
    }

    /** The next jobs of its assets that fall due by then and have no order yet, as the orders that they will have. */
    public List<Candidate> comingTo(String depotId, Instant until) {
        return read(
                """
                with wanted as (select asset_id, row_number() over (order by asset.id) as rank
                    from asset join plan on plan.asset_id = asset.id
                    where asset.depot = ? and plan.urgency between -1e11 and extract(epoch from ?::timestamptz)
                        and not exists (select from work_order where work_order.asset_id = asset.id and current))
                """ + WITHIN_LIMITS + "select asset_id, null as live_order from kept order by rank", depotId, until);
    }

    /** An order that is damaged is passed over, and so is the state of an asset. */
    private List<Candidate> read(String query, Object... parameters) {
        List<Found> found = new ArrayList<>();
        sql.forEachLarge(
                query,
                row -> {
                    Optional<WorkOrder> order = row.readableJson("live_order", WorkOrder.class);
                    if (order.isPresent() || row.optionalText("live_order").isEmpty()) {
                        found.add(new Found(row.text("asset_id"), order));
                    }
                },
                parameters);
        Map<String, PlanningSubject> subjects = new PlanningSubjects(sql, classes, now)
                .read(found.stream().map(Found::assetId).distinct().toList()).stream()
                        .collect(Collectors.toMap(it -> it.asset().id(), it -> it));
        Catalog catalog = classes.current(sql);
        return found.stream()
                .flatMap(it -> {
                    Optional<PlanningSubject> subject = Optional.ofNullable(subjects.get(it.assetId()));
                    return it.order()
                            .map(Stream::of)
                            .orElseGet(() -> subject.stream().flatMap(each -> ordersToCome(each, catalog)))
                            .map(order -> new Candidate(order, subject));
                })
                .toList();
    }

    private Stream<WorkOrder> ordersToCome(PlanningSubject subject, Catalog catalog) {
        TrackedAsset asset = subject.asset();
        return subject.standing().stream()
                .flatMap(plan -> new VisitRules(
                                plan,
                                new Briefings(PlanBasis.of(asset), catalog, asset.name(), asset.depot()),
                                List.of(),
                                now)
                        .nextOrders().stream());
    }
}
