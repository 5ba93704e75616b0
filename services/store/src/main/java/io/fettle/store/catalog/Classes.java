package io.fettle.store.catalog;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Cause;
import io.fettle.domain.fit.Borrowing;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import io.fettle.store.entity.EntitySession;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and edits classes. */
@Singleton
public class Classes {

    private final Entities entities;
    private final Clock clock;
    private final CatalogCache cache = new CatalogCache();

    public Classes(Entities entities, Clock clock) {
        this.entities = entities;
        this.clock = clock;
    }

    /** @throws NotFound if there is none */
    public AssetClass require(String classId) {
        return require(catalog(), classId);
    }

    public Catalog catalog() {
        return entities.database().transaction(cache::current);
    }

    public Optional<ClassView> find(String classId) {
        Text.requireId("id", classId);
        return entities.transaction(session -> latest(session, classId));
    }

    public Page<ClassView> list(Paging paging) {
        List<ClassVersionRow> rows = entities.rowsAfter(ClassVersionRow.class, """
                from ClassVersionRow it
                where classId > ?1 and version = (select max(version) from ClassVersionRow where classId = it.classId) order by classId
                """, paging.afterId(), paging);
        return paging.page(rows, row -> Paging.Cursor.of(row.classId), ClassVersionRow::view);
    }

    /** Adds a version, unless nothing has changed. The class's assets follow. */
    public ClassView define(String classId, ClassSpec spec) {
        return define(classId, spec, version -> true).orElseThrow();
    }

    /**
     * As {@link #define}, but empty, with nothing changed, unless the class is still at that version.
     *
     * @param version 0 for a class that must not exist yet
     */
    public Optional<ClassView> defineAfter(int version, String classId, ClassSpec spec) {
        return define(classId, spec, it -> it == version);
    }

    private Optional<ClassView> define(String classId, ClassSpec spec, IntPredicate follows) {
        Text.requireId("id", classId);
        return entities.transaction(session -> {
            Sql sql = session.sql();
            // This may read every asset, so it is done under the lock only if another edit has come between.
            Optional<ClassView> checked = latest(session, classId);
            checked.filter(it -> follows.test(it.version())).ifPresent(old -> requireSameUnits(sql, old, spec));
            AdvisoryLock.CLASSES.take(sql);
            Optional<ClassView> before = latest(session, classId);
            int version = before.map(ClassView::version).orElse(0);
            if (!follows.test(version)) {
                return Optional.empty();
            }
            if (before.isPresent() && before.get().spec().equals(spec)) {
                return before;
            }
            before.filter(it -> !before.equals(checked)).ifPresent(old -> requireSameUnits(sql, old, spec));
            requireOwnName(cache.current(sql), classId, spec.name());
            Catalog edited = cache.current(sql).with(classId, new AssetClass.Version(clock.instant(), spec));
            Borrowing.check(classId, edited);
            ClassMarks.toRedo(sql, StaleMarks.TRACKER, classId, Cause.CLASS_EDIT, sql.startedAt());
            List<String> borrowers = Borrowing.touchedBy(classId, edited);
            ClassMarks.toRefit(sql, borrowers, borrowers, true, sql.startedAt());
            var row = new ClassVersionRow(classId, version + 1, clock.instant(), spec);
            session.save(row);
            return Optional.of(row.view());
        });
    }

    /** @throws Conflict if an asset's history or another class needs it */
    public void delete(String classId) {
        entities.database().run(sql -> {
            AdvisoryLock.CLASSES.take(sql);
            Catalog catalog = cache.current(sql);
            AssetClass gone = require(catalog, classId);
            if (isUsed(sql, classId)) {
                throw new Conflict(
                        "The class " + Text.quoted(classId) + " has assets, or had some whose history needs it.");
            }
            gone.withItems()
                    .flatMap(it -> Borrowing.borrowersOf(it, catalog).stream())
                    .findFirst()
                    .ifPresent(other -> {
                        throw new Conflict("The class " + catalog.get(other).quotedName() + " borrows from this one.");
                    });
            List<String> clocks = Stream.concat(
                            Stream.of(classId), gone.items().keySet().stream().map(it -> AssetClass.idOf(classId, it)))
                    .toList();
            Stream.of(
                            "adoption",
                            "class_fit",
                            "refit",
                            "followed_cost",
                            "class_mark",
                            "class_mission",
                            "review",
                            "class_version")
                    .forEach(table -> sql.update("delete from " + table + " where class_id = any(?)", clocks));
            sql.update("insert into class_removal (class_id) values (?)", classId);
            // An asset that is being registered just now then waits for its class.
            ClassMarks.toRedo(sql, StaleMarks.TRACKER, classId, Cause.CLASS_EDIT, sql.startedAt());
        });
    }

    public boolean isUsed(String classId) {
        return entities.database().transaction(sql -> isUsed(sql, classId));
    }

    private static boolean isUsed(Sql sql, String classId) {
        return sql.exists("select from asset where class_id = ?", classId)
                || sql.exists("select from asset where ? = any(class_ids)", classId);
    }

    /** @throws NotFound if there is none */
    public static AssetClass require(Catalog catalog, String classId) {
        Text.requireId("class", classId);
        return catalog.find(classId)
                .orElseThrow(() -> new NotFound("There is no class " + Text.quoted(classId) + "."
                        + catalog.classes().keySet().stream()
                                .filter(it -> catalog.nameOf(it).equals(classId))
                                .findFirst()
                                .map(it -> " The one of that name has the id " + Text.quoted(it) + ".")
                                .orElse("")));
    }

    /**
     * The class, or that item of it.
     *
     * @throws NotFound if there is none
     */
    public static AssetClass require(Catalog catalog, String classId, @Nullable String item) {
        AssetClass owner = require(catalog, classId);
        Text.requireId("item", item);
        return item == null
                ? owner
                : owner.programme().named(item).stream()
                        .findFirst()
                        .map(it -> owner.item(it.item()))
                        .orElseThrow(() -> new NotFound("The class " + Text.quoted(classId) + " has no item "
                                + Text.quoted(item) + "; " + owner.programme().hint(item)));
    }

    /** @throws NotFound unless that class, or else any, has ever had an item with that id */
    public static void requireItem(Catalog catalog, @Nullable String classId, String item) {
        Set<String> known = catalog.classes().values().stream()
                .filter(it -> classId == null || it.id().equals(classId))
                .flatMap(it -> it.items().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (!known.contains(item)) {
            throw new NotFound("There is no item " + Text.quoted(item) + "; " + Spelling.hint(item, known));
        }
    }

    private static void requireOwnName(Catalog catalog, String classId, @Nullable String name) {
        if (catalog.classes().keySet().stream()
                .anyMatch(it -> !it.equals(classId)
                        && (it.equals(name) || catalog.nameOf(it).equals(name)))) {
            throw new InvalidField("name", "belongs to another class");
        }
    }

    private static Optional<ClassView> latest(EntitySession session, String classId) {
        return session
                .list(
                        ClassVersionRow.class,
                        "from ClassVersionRow where classId = ?1 order by version desc",
                        classId,
                        1)
                .stream()
                .findFirst()
                .map(ClassVersionRow::view);
    }

    private void requireSameUnits(Sql sql, ClassView old, ClassSpec spec) {
        Optional<InvalidField> changed = Optional.of(
                        old.spec().usageUnit() == spec.usageUnit() ? "currency" : "usageUnit")
                .filter(it -> old.spec().usageUnit() != spec.usageUnit()
                        || !old.spec().currency().equals(spec.currency()))
                .map(field -> new InvalidField(field, "cannot change once the class has assets; define another class"))
                .or(() -> changedMeter(sql, old.id(), spec));
        if (changed.isPresent() && sql.exists("select from asset where ? = any(class_ids)", old.id())) {
            throw new Conflict(changed.get());
        }
    }

    /** A meter that was removed keeps its unit too, since its readings count again when it comes back. */
    private Optional<InvalidField> changedMeter(Sql sql, String classId, ClassSpec spec) {
        List<MeterSpec> meters = spec.otherMeters();
        if (meters.isEmpty()) {
            return Optional.empty();
        }
        Map<String, UsageUnit> units = new HashMap<>();
        cache.current(sql)
                .get(classId)
                .versions()
                .forEach(version -> version.spec().otherMeters().forEach(it -> units.put(it.id(), it.unit())));
        return IntStream.range(0, meters.size())
                .filter(i ->
                        units.getOrDefault(meters.get(i).id(), meters.get(i).unit())
                                != meters.get(i).unit())
                .mapToObj(i -> new InvalidField(
                        "meters[" + i + "].unit",
                        "cannot change once the class has assets; add a meter of another name"))
                .findFirst();
    }
}
