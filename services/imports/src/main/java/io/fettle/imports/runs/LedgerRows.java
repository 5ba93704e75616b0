package io.fettle.imports.runs;

import io.fettle.common.refusal.Conflict;
import io.fettle.imports.files.EarlierRows;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.imports.ImportedEvents;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowQuestion;
import io.fettle.store.imports.StoredRows;
import io.fettle.store.progress.ImportHolds;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Answers from the ledger and the history what earlier imports had. It changes nothing. */
record LedgerRows(Database database) implements EarlierRows {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** No run has this number. */
    private static final long NO_RUN = -1;

    @Override
    public RowAnswer ask(RowQuestion question) {
        List<RowAnswer.Known> known = database.transaction(sql -> known(sql, question.rows()));
        boolean layoutKnown = database.transaction(sql -> new StoredRows(sql, question.layout()).knowsLayout());
        Set<String> ids = known.stream().map(RowAnswer.Known::id).collect(Collectors.toSet());
        List<RowQuestion.Probe> open = question.rows().stream()
                .filter(it -> it.near() == RowQuestion.Near.ALWAYS
                        || (it.near() == RowQuestion.Near.UNLESS_KNOWN && !ids.contains(it.id())))
                .toList();
        if (open.isEmpty() && question.assets().isEmpty()) {
            return new RowAnswer(known, List.of(), List.of(), layoutKnown);
        }
        awaitTracking(Stream.concat(open.stream().map(RowQuestion.Probe::assetId), question.assets().stream())
                .distinct()
                .toList());
        return database.transaction(sql -> {
            var stored = new StoredRows(sql, question.layout());
            Set<String> orders = open.stream()
                    .flatMap(it -> Stream.ofNullable(it.rowId().order()))
                    .collect(Collectors.toSet());
            return new RowAnswer(
                    known,
                    Stream.concat(stored.under(orders).stream(), stored.beside(open).stream())
                            .distinct()
                            .toList(),
                    stored.pastOf(question.assets()),
                    layoutKnown);
        });
    }

    private static List<RowAnswer.Known> known(Sql sql, List<RowQuestion.Probe> rows) {
        Map<String, RowMatching.Matched> work = RowMatching.inLedger(
                sql,
                NO_RUN,
                rows.stream()
                        .filter(it -> it.item() != null)
                        .map(it -> new RowMatching.Sent(it.rowId(), StringUtils.trimToNull(it.item())))
                        .toList());
        Map<String, RowMatching.Matched> all = new HashMap<>(work);
        rows.forEach(row -> all.computeIfAbsent(
                row.id(), id -> new RowMatching.Matched(row.rowId().plain(), StringUtils.trimToNull(row.item()))));
        Map<String, ImportedEvents.Latest> latest = new ImportedEvents(sql)
                .latest(
                        NO_RUN,
                        all.values().stream().map(RowMatching.Matched::rowId).toList());
        return all.entrySet().stream()
                .flatMap(it -> Stream.ofNullable(latest.get(it.getValue().rowId()))
                        .filter(ImportedEvents.Latest::stands)
                        .map(row -> new RowAnswer.Known(
                                it.getKey(),
                                row.entry().version(),
                                row.order(),
                                it.getValue().item())))
                .toList();
    }

    /** What a stored row says is read from the history. */
    private void awaitTracking(List<String> assetIds) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (database.transaction(sql -> ImportHolds.awaitTracking(sql, assetIds))) {
            if (System.nanoTime() - deadline > 0) {
                throw new Conflict("An earlier import of these assets is still being taken in. Try again in a moment.");
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }
}
