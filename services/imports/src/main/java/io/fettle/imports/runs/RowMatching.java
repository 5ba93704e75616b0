package io.fettle.imports.runs;

import io.fettle.platform.database.Sql;
import io.fettle.store.imports.ImportedItems;
import io.fettle.store.imports.ImportedItems.Standing;
import io.fettle.store.imports.RowId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the rows of a file with stored ones that say the same but for their items. A row whose item has been confirmed
 * since is the stored one. Two rows whose item cells differ are two events, even in different files.
 */
final class RowMatching {
    record Sent(RowId id, @Nullable String item) {}

    /** @param item the one that the stored row has now */
    record Matched(String rowId, @Nullable String item) {}

    /** The surest first. */
    private static final List<BiPredicate<Sent, Standing>> LIKENESSES = List.of(
            (row, stored) -> sameCells(row, stored, cells -> StringUtils.substringAfter(cells, '_')),
            (row, stored) -> sameCells(row, stored, cells -> StringUtils.substringBefore(cells, '_')),
            (row, stored) -> Objects.equals(row.item(), stored.item())
                    && (row.item() != null || (row.id().itemCell() == null && stored.itemCell() == null)),
            (row, stored) -> row.id().itemCell() == null || stored.itemCell() == null);

    private RowMatching() {}

    /** By written id, the ledger's row of each failure or job. It may have another number, since rows that differ only in their items share a digest. */
    static Map<String, Matched> inLedger(Sql sql, long run, List<Sent> rows) {
        Map<String, List<Sent>> byDigest = rows.stream()
                .filter(it -> it.id().number() <= RowId.MOST_ALIKE)
                .collect(Collectors.groupingBy(it -> it.id().digest()));
        Map<String, List<Standing>> stored = new ImportedItems(sql).alike(run, byDigest.keySet());
        Map<String, Matched> matched = new HashMap<>();
        byDigest.forEach((digest, alike) -> {
            List<Standing> own = stored.getOrDefault(digest, List.of());
            match(alike, own)
                    .forEach((sent, rowId) -> matched.put(
                            sent.id().written(),
                            new Matched(
                                    rowId,
                                    own.stream()
                                            .filter(it -> it.rowId().equals(rowId))
                                            .findFirst()
                                            .map(Standing::item)
                                            .orElse(null))));
        });
        return matched;
    }

    /**
     * The ledger's row id for each of them.
     *
     * @param rows all of one digest, as are the {@code stored}
     */
    static Map<Sent, String> match(List<Sent> rows, List<Standing> stored) {
        Map<Sent, String> matched = new HashMap<>();
        Set<String> used = new HashSet<>();
        List<Standing> free = new ArrayList<>();
        Map<String, String> sentBefore = new HashMap<>();
        for (Standing it : stored) {
            used.add(it.rowId());
            if (it.held()) {
                sentBefore.put(it.sentAs(), it.rowId());
            } else {
                free.add(it);
            }
        }
        for (Sent row : rows) {
            String retried = sentBefore.get(row.id().withCell());
            if (retried != null) {
                matched.put(row, retried);
            }
        }
        for (BiPredicate<Sent, Standing> alike : LIKENESSES) {
            for (Sent row : rows) {
                if (!matched.containsKey(row)) {
                    free.stream().filter(it -> alike.test(row, it)).findFirst().ifPresent(it -> {
                        matched.put(row, it.rowId());
                        free.remove(it);
                    });
                }
            }
        }
        rows.forEach(row -> matched.computeIfAbsent(row, it -> unused(it.id(), used)));
        return matched;
    }

    private static String unused(RowId id, Set<String> used) {
        for (int number = id.number(); number <= RowId.MOST_ALIKE; number++) {
            String rowId = new RowId(id.digest(), number, null).plain();
            if (used.add(rowId)) {
                return rowId;
            }
        }
        return id.withCell();
    }

    private static boolean sameCells(Sent row, Standing stored, UnaryOperator<String> part) {
        String own = row.id().itemCell();
        String other = stored.itemCell();
        return own != null && other != null && part.apply(own).equals(part.apply(other));
    }
}
