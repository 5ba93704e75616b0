package io.fettle.store.fleet;

import io.fettle.domain.asset.Step;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;

/**
 * What a class's failures or jobs of one kind have cost.
 *
 * @param priced those of the events that have a cost
 */
public record Spending(String classId, Step.Kind kind, int events, int priced, double cost) {
    /** From an index alone. */
    public static List<Spending> between(Sql sql, Scope scope, Instant from, Instant until) {
        Scope.Condition condition = scope.condition(null);
        return sql.list(
                """
                select class_id, kind, count(*) as events, count(cost) as priced, coalesce(sum(cost), 0) as cost from step
                where kind in ('failure', 'major-failure', 'repair', 'pm', 'replacement') and time >= ? and time < ? and %s group by 1, 2
                """.formatted(condition.sql()),
                row -> new Spending(
                        row.text("class_id"),
                        row.constant("kind", Step.Kind.class),
                        (int) row.number("events"),
                        (int) row.number("priced"),
                        row.real("cost")),
                condition.after(from, until));
    }
}
