package io.fettle.gateway.store;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.gateway.http.Problem;
import io.fettle.store.catalog.ClassView;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** Reads and edits classes. */
@Singleton
public class Classes {
    private static final String LATEST =
            "it.version = (select max(other.version) from ClassVersionRow other where other.classId = it.classId)";

    private final Session entities;
    private final Clock clock;
    private final CatalogCache cache = new CatalogCache();

    Classes(Session entities, Clock clock) {
        this.entities = entities;
        this.clock = clock;
    }

    @Transactional
    public Catalog catalog() {
        return entities.doReturningWork(connection -> cache.current(new Sql(connection)));
    }

    @Transactional
    public Optional<ClassView> find(String classId) {
        return latest()
                .matching("it.classId", "id", classId)
                .first(entities, "it.classId", new Paging(null, 1))
                .stream()
                .findFirst()
                .map(ClassVersionRow::view);
    }

    @Transactional
    public Page<ClassView> list(Paging paging) {
        List<ClassVersionRow> rows =
                latest().where("it.classId > ?", paging.afterId()).first(entities, "it.classId", paging);
        return paging.page(rows, row -> Paging.Cursor.of(row.classId), ClassVersionRow::view);
    }

    /** Adds a version, unless nothing has changed. The class's assets follow. */
    @Transactional
    public ClassView define(String classId, ClassSpec spec) {
        // This may read every asset, so it is done under the lock only if another edit has come between.
        Optional<ClassView> checked = find(classId);
        checked.ifPresent(old -> entities.doWork(connection -> requireSameUnits(new Sql(connection), old, spec)));
        entities.doWork(connection -> AdvisoryLock.CLASSES.take(new Sql(connection)));
        Optional<ClassView> before = find(classId);
        if (before.isPresent() && before.get().spec().equals(spec)) {
            return before.get();
        }
        var row = new ClassVersionRow(classId, before.map(ClassView::version).orElse(0) + 1, clock.instant(), spec);
        entities.doWork(connection -> {
            var sql = new Sql(connection);
            before.filter(it -> !before.equals(checked)).ifPresent(old -> requireSameUnits(sql, old, spec));
            ClassMarks.toDerive(sql, classId, Cause.CLASS_EDIT, sql.startedAt());
        });
        entities.persist(row);
        return row.view();
    }

    /** @throws NotFound if there is none */
    public static AssetClass require(Catalog catalog, String classId) {
        Text.requireId("class", classId);
        return catalog.find(classId)
                .orElseThrow(() -> new NotFound("There is no class " + Text.quoted(classId) + "."));
    }

    private static Select<ClassVersionRow> latest() {
        return new Select<>(ClassVersionRow.class, "from ClassVersionRow it").where(LATEST);
    }

    private static void requireSameUnits(Sql sql, ClassView old, ClassSpec spec) {
        boolean sameUnit = old.spec().usageUnit() == spec.usageUnit();
        if ((!sameUnit || !old.spec().currency().equals(spec.currency()))
                && sql.one(
                        "select exists (select from asset where ? = any(class_ids)) as used",
                        row -> row.truth("used"),
                        old.id())) {
            throw new Conflict(new InvalidField(
                                    sameUnit ? "currency" : "usageUnit",
                                    "cannot change once the class has assets; define another class"));
        }
    }
}
