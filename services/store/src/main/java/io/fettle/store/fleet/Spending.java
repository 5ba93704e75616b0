package io.fettle.store.fleet;

import io.fettle.domain.asset.Step;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;

/**
 * What a class's failures or jobs of one kind have cost.
 *
 * @param unpriced those of the events that have no cost. A repair has none of its own; one with a cost that names no failure is taken to price one
 */
public record Spending(String classId, Step.Kind kind, int events, int unpriced, double cost) {

    /** From an index alone. */
    public static List<Spending> between(Sql sql, Scope scope, Instant from, Instant until) {
        Scope.Condition condition = scope.onSteps();
        return sql.list(
                """
                select class_id, kind, count(*) as events, count(cost) as priced, count(failure) as named, coalesce(sum(cost), 0) as cost from step
                where kind in ('failure', 'major-failure', 'repair', 'pm', 'replacement') and time >= ? and time < ? and %s group by 1, 2
                """.formatted(condition.sql()),
                row -> {
                    Step.Kind kind = row.constant("kind", Step.Kind.class);
                    long unpriced = row.number(kind == Step.Kind.REPAIR ? "named" : "events") - row.number("priced");
                    return new Spending(
                            row.text("class_id"), kind, (int) row.number("events"), (int) unpriced, row.real("cost"));
                },
                condition.after(from, until));
    }
}
