package io.fettle.store.ledger;

import io.fettle.domain.forecast.TallyFormat;
import io.fettle.domain.ledger.BillSum;
import io.fettle.domain.ledger.Downtime;
import io.fettle.domain.ledger.Ledger;
import io.fettle.domain.ledger.RepairOutcome;
import io.fettle.domain.ledger.RunningSpend;
import io.fettle.domain.ledger.ServiceOutcome;
import io.fettle.domain.ledger.Tenure;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the tables that hold ledgers. It writes only the rows that differ, so a new job costs a row or two on any history. */
public final class LedgerTable<T> {
    private static final List<LedgerTable<?>> ALL = List.of(
            new LedgerTable<>(
                    "tenure",
                    Ledger::tenures,
                    List.<Column<Tenure>>of(
                            new Column<>("class_id", "text", Tenure::classId),
                            new Column<>("depot", "text", Tenure::depot),
                            new Column<>("since", "timestamptz", Tenure::since),
                            new Column<>("until", "timestamptz", Tenure::until),
                            new Column<>("first_month", "integer", it -> TallyFormat.numberOf(it.firstMonth())),
                            new Column<>("usages", "float8[]", it -> array(it.usages(), usage -> usage)),
                            new Column<>("last_usage", "float8", Tenure::lastUsage))),
            new LedgerTable<>(
                    "running_spend",
                    Ledger::spends,
                    List.<Column<RunningSpend>>of(
                            new Column<>("class_id", "text", RunningSpend::classId),
                            new Column<>("depot", "text", RunningSpend::depot),
                            new Column<>("payer", "text", RunningSpend::payer),
                            new Column<>(
                                    "months", "integer[]", it -> array(it.sums().keySet(), TallyFormat::numberOf)),
                            new Column<>(
                                    "costs", "float8[]", it -> array(it.sums().values(), BillSum::cost)),
                            new Column<>(
                                    "events", "integer[]", it -> array(it.sums().values(), BillSum::events)),
                            new Column<>(
                                    "unpriced",
                                    "integer[]",
                                    it -> array(it.sums().values(), BillSum::unpriced)))),
            new LedgerTable<>(
                    "downtime",
                    Ledger::downtimes,
                    List.<Column<Downtime>>of(
                            new Column<>("class_id", "text", Downtime::classId),
                            new Column<>("depot", "text", Downtime::depot),
                            new Column<>("since", "timestamptz", Downtime::since),
                            new Column<>("until", "timestamptz", Downtime::until),
                            new Column<>("by_failure", "boolean", Downtime::byFailure),
                            new Column<>("continued", "boolean", Downtime::continued))),
            new LedgerTable<>(
                    "repair_outcome",
                    Ledger::repairs,
                    List.<Column<RepairOutcome>>of(
                            new Column<>("class_id", "text", RepairOutcome::classId),
                            new Column<>("depot", "text", RepairOutcome::depot),
                            new Column<>("item", "text", RepairOutcome::item),
                            new Column<>("time", "timestamptz", RepairOutcome::time),
                            new Column<>("back_at", "timestamptz", RepairOutcome::backAt),
                            new Column<>("back_cost", "float8", RepairOutcome::backCost))),
            new LedgerTable<>(
                    "service_outcome",
                    Ledger::services,
                    List.<Column<ServiceOutcome>>of(
                            new Column<>("class_id", "text", ServiceOutcome::classId),
                            new Column<>("depot", "text", ServiceOutcome::depot),
                            new Column<>("item", "text", ServiceOutcome::item),
                            new Column<>("time", "timestamptz", ServiceOutcome::time),
                            new Column<>("by_order", "boolean", ServiceOutcome::byOrder),
                            new Column<>("overrun", "float8", ServiceOutcome::overrun))));

    private record Column<T>(String name, String type, Sql.Field<T> value) {}

    private record Numbered<T>(String assetId, int number, T row) {}

    private final String name;
    private final Function<Ledger, List<T>> rows;
    private final List<Column<T>> columns;

    private LedgerTable(String name, Function<Ledger, List<T>> rows, List<Column<T>> columns) {
        this.name = name;
        this.rows = rows;
        this.columns = columns;
    }

    /** @param ledgers by asset */
    public static void store(Sql sql, Map<String, Ledger> ledgers) {
        ALL.forEach(it -> it.write(sql, ledgers));
    }

    private void write(Sql sql, Map<String, Ledger> ledgers) {
        sql.update(
                "delete from %s as it using unnest(?, ?::integer[]) as kept (asset_id, count) where it.asset_id = kept.asset_id and number >= count"
                        .formatted(name),
                ledgers.keySet(),
                Sql.column(ledgers.values(), it -> rows.apply(it).size()));
        List<Sql.Field<Numbered<T>>> fields = new ArrayList<>(List.of(Numbered::assetId, Numbered::number));
        columns.forEach(column -> fields.add(it -> column.value().of(it.row())));
        new BulkStatement<>(
                        sql,
                        """
                insert into %1$s (asset_id, number, %2$s)
                select asset_id, number, %3$s from unnest(?, ?::integer[], %4$s) as fresh (asset_id, number, %2$s)
                where not exists (
                    select from %1$s as it where it.asset_id = fresh.asset_id and it.number = fresh.number and (%2$s) is not distinct from (%3$s))
                on conflict (asset_id, number) do update set (%2$s) = (%5$s)
                """.formatted(
                                        name,
                                        each(Column::name),
                                        each(it -> "fresh." + it.name() + "::" + it.type()),
                                        each(it -> "?"),
                                        each(it -> "excluded." + it.name())),
                        fields)
                .sendAll(() -> ledgers.entrySet().stream()
                        .flatMap(it -> numbered(it.getKey(), rows.apply(it.getValue())))
                        .iterator());
    }

    private static <E> String array(Collection<E> values, Function<E, Number> number) {
        return values.stream().map(it -> number.apply(it).toString()).collect(Collectors.joining(",", "{", "}"));
    }

    private Stream<Numbered<T>> numbered(String assetId, List<T> own) {
        return IntStream.range(0, own.size()).mapToObj(i -> new Numbered<>(assetId, i, own.get(i)));
    }

    private String each(Function<Column<T>, String> text) {
        return columns.stream().map(text).collect(Collectors.joining(", "));
    }
}
