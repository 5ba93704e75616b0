package io.fettle.store.fleet;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads what lessees are to pay. */
public record Recharges(Sql sql) {
    /** More than these make no statement that anybody could check. */
    public static final int MOST = 20_000;

    /**
     * A failure or a job.
     *
     * @param lessee absent where the asset had not been on any lessee's mission
     * @param estimated whether it is a failure whose repair has not given its cost
     * @param cost absent where none is known
     */
    public record Line(
            @Nullable String lessee,
            LocalDate date,
            String assetId,
            @Nullable String assetName,
            Kind kind,
            @Nullable String item,
            @Nullable String description,
            boolean estimated,
            String currency,
            @Nullable Double cost) {}

    /** What a line is for. */
    public enum Kind {
        FAILURE,
        MAJOR_FAILURE,
        DAMAGE,
        MAJOR_DAMAGE,
        CHECK,
        OTHER,
        REPAIR,
        PM,
        REPLACEMENT
    }

    /** Both days count, in the time zone of each asset's class. */
    public List<Line> between(Catalog catalog, Optional<String> lessee, LocalDate first, LocalDate last) {
        Event.requireCredible("from", first.atStartOfDay(ZoneOffset.UTC).toInstant());
        Event.requireCredible("to", last.atStartOfDay(ZoneOffset.UTC).toInstant());
        if (last.isBefore(first)) {
            throw new InvalidField("to", "must not be before the first day");
        }
        List<Line> lines = sql.list(
                """
                select step.lessee, step.time, step.asset_id, step.class_id, step.kind, step.item, step.cost, asset.state ->> 'name' as name, said.repaired, said.is_check,
                    coalesce((
                        select data ->> 'description' from step as failed join event using (asset_id, time)
                        where failed.failure = step.failure and failed.asset_id || '' = step.asset_id and failed.number <> step.number
                            and type = 'fettle.failure.occurred' and not retracted limit 1),
                        said.found, said.description) as description
                from step join asset on asset.id = step.asset_id, lateral (
                    select string_agg(distinct data ->> 'description', '; ') as description, coalesce(bool_or(data ->> 'repaired' = 'true'), false) as repaired,
                        coalesce(bool_or(data ->> 'kind' = 'check'), false) as is_check, bool_or(data ->> 'passed' = 'false') as was_failed,
                        min((select first.data ->> 'description' from event as first
                             where (first.source, first.id) = (event.data -> 'failure' ->> 'source', event.data -> 'failure' ->> 'id'))) as found
                    from event where asset_id = step.asset_id and time = step.time and not retracted and coalesce(data ->> 'payer', 'lessee') = 'lessee'
                        and type = case when step.kind like '%%failure' or step.kind like '%%damage' then 'fettle.failure.occurred' else 'fettle.maintenance.done' end) as said
                where step.payer = 'lessee' and %s and step.time >= ? and step.time < ? and step.cost is distinct from 0
                    and (step.cost is not null or said.was_failed is not true)
                order by step.lessee, step.time, step.asset_id, step.number limit ?
                """.formatted(lessee.isPresent() ? "step.lessee = ?" : "?::text is null"),
                row -> {
                    ClassSpec spec = catalog.get(row.text("class_id")).spec();
                    Step.Kind kind = row.constant("kind", Step.Kind.class);
                    return new Line(
                            row.optionalText("lessee").orElse(null),
                            LocalDate.ofInstant(row.instant("time"), spec.zone()),
                            row.text("asset_id"),
                            row.optionalText("name").orElse(null),
                            kind == Step.Kind.OTHER && row.truth("is_check")
                                    ? Kind.CHECK
                                    : row.constant("kind", Kind.class),
                            row.optionalText("item").orElse(null),
                            row.optionalText("description")
                                    .map(it -> StringUtils.abbreviate(it, EventData.LONGEST_NAME))
                                    .orElse(null),
                            kind.isFailure() && !row.truth("repaired"),
                            spec.currency(),
                            row.optionalReal("cost").orElse(null));
                },
                lessee.orElse(null),
                first.atStartOfDay(ZoneOffset.MAX).toInstant(),
                last.plusDays(1).atStartOfDay(ZoneOffset.MIN).toInstant(),
                MOST + 1);
        if (lines.size() > MOST) {
            throw new InvalidField(
                    "from", "gives over " + Figures.count(MOST, "line") + "; ask for one lessee, or a shorter time");
        }
        return lines.stream()
                .filter(it -> !it.date().isBefore(first) && !it.date().isAfter(last))
                .toList();
    }
}
