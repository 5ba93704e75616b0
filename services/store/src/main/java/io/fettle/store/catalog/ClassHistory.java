package io.fettle.store.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
import io.fettle.domain.fit.ClassFit;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All of a class that its assets' states depend on.
 *
 * @param versions the oldest first
 * @param fits the one in use and the newest
 * @param fit the number of the one in use
 */
public record ClassHistory(
        List<AssetClass.Version> versions,
        List<Fit> fits,
        @Nullable Integer fit,
        boolean pinned,
        @Nullable List<OfItem> items) {
    /** The same for one of its items. */
    public record OfItem(
            String id, List<Fit> fits, @Nullable Integer fit, boolean pinned) {
        public OfItem {
            requireAmong(fits, fit);
        }
    }

    /** @param lesson its name is part of the format of exports */
    public record Fit(FittedLaw lesson, ClassFit document) {}

    public ClassHistory {
        if (versions.isEmpty()) {
            throw new InvalidField("versions", "must not be empty");
        }
        ClassSpec latest = versions.get(versions.size() - 1).spec();
        latest.check();
        requireAmong(fits, fit);
        for (OfItem item : requireNonNullElse(items, List.<OfItem>of())) {
            if (latest.allItems().stream().noneMatch(it -> it.id().equals(item.id()))) {
                throw new InvalidField("items", "names " + Text.quoted(item.id()) + ", which the class lacks");
            }
        }
    }

    private static void requireAmong(List<Fit> fits, @Nullable Integer fit) {
        Set<Integer> numbers = fits.stream().map(it -> it.lesson().number()).collect(Collectors.toSet());
        if (numbers.size() < fits.size() || (fit != null && !numbers.contains(fit))) {
            throw new InvalidField("fit", "must be the number of exactly one of the fits");
        }
    }

    public ClassSpec latest() {
        return versions.get(versions.size() - 1).spec();
    }

    public static ClassHistory of(Sql sql, AssetClass assetClass) {
        List<OfItem> items = assetClass
                .withItems()
                .skip(1)
                .map(it -> new OfItem(requireNonNull(it.itemId()), fitsOf(sql, it), it.fit(), it.pinned()))
                .filter(it -> !it.fits().isEmpty())
                .toList();
        return new ClassHistory(
                assetClass.versions(),
                fitsOf(sql, assetClass),
                assetClass.fit(),
                assetClass.pinned(),
                items.isEmpty() ? null : items);
    }

    private static List<Fit> fitsOf(Sql sql, AssetClass assetClass) {
        return sql.list(
                """
select lesson, document from class_fit as it
where class_id = ? and number in (?::integer, (select max(number) from class_fit where class_id = it.class_id)) order by number
""",
                row -> new Fit(row.json("lesson", FittedLaw.class), row.json("document", ClassFit.class)),
                assetClass.id(),
                assetClass.fit());
    }

    /** Defines the class as it was. One that is defined already is left alone, if it is the same. */
    public void restore(Sql sql, String classId) {
        AdvisoryLock.CLASSES.take(sql);
        List<ClassSpec> present = sql.list(
                "select spec from class_version where class_id = ? order by version desc limit 1",
                row -> row.json("spec", ClassSpec.class),
                classId);
        if (!present.isEmpty()) {
            if (!present.get(0).equals(latest())) {
                throw new Conflict("The class " + Text.quoted(classId) + " is defined otherwise here.");
            }
            return;
        }
        for (int i = 0; i < versions.size(); i++) {
            sql.update(
                    "insert into class_version (class_id, version, created_at, spec) values (?, ?, ?, ?::json)",
                    classId,
                    i + 1,
                    versions.get(i).createdAt(),
                    Json.write(versions.get(i).spec()));
        }
        restoreFits(sql, classId, fits, fit, pinned);
        requireNonNullElse(items, List.<OfItem>of())
                .forEach(it -> restoreFits(sql, AssetClass.idOf(classId, it.id()), it.fits(), it.fit(), it.pinned()));
        ClassMarks.toRedo(sql, StaleMarks.TRACKER, classId, Cause.CLASS_EDIT, sql.startedAt());
    }

    private static void restoreFits(Sql sql, String classId, List<Fit> fits, @Nullable Integer fit, boolean pinned) {
        fits.forEach(it -> sql.update(
                "insert into class_fit (class_id, number, lesson, document) values (?, ?, ?::json, ?::json)",
                classId,
                it.lesson().number(),
                Json.write(it.lesson()),
                Json.write(it.document())));
        AdoptionTable.restore(sql, classId, fit, pinned);
    }
}
