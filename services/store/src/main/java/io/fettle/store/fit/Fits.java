package io.fettle.store.fit;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.fit.Borrowing;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.Refit;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.AdoptionTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.Classes;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a class's fits, and pins or approves one. */
@Singleton
public final class Fits {
    private final Database database;
    private final CatalogCache classes = new CatalogCache();

    public Fits(Database database) {
        this.database = database;
    }

    public FitInUse inUse(String classId) {
        return database.transaction(sql -> inUse(sql, classOf(sql, classId)));
    }

    /** The ids of the classes in which a fit, of the machine or of an item, awaits approval. */
    public Set<String> awaitingApproval() {
        return database.transaction(sql -> {
            Catalog catalog = classes.current(sql);
            return sql
                    .list(
                            "select class_id from refit where document ->> 'outcome' = 'awaiting-approval'",
                            row -> row.text("class_id"))
                    .stream()
                    .flatMap(it -> catalog.find(it).stream())
                    .filter(it -> inUse(sql, it).awaitingApproval() != null)
                    .map(AssetClass::classId)
                    .collect(Collectors.toSet());
        });
    }

    public Page<ClassFit> list(String classId, Paging paging) {
        List<ClassFit> fits = database.transaction(sql -> sql.list(
                "select document from class_fit where class_id = ? and number < ? order by number desc limit ?",
                row -> row.json("document", ClassFit.class),
                classOf(sql, classId).id(),
                paging.beforeSeq(),
                paging.rowsWanted()));
        return paging.page(fits, it -> Paging.Cursor.of(it.number()));
    }

    /** The fit with that number, or else the newest. */
    public Optional<ClassFit> findOrNewest(String classId, @Nullable Integer number) {
        return database.transaction(sql -> sql.first(
                "select document from class_fit where class_id = ? order by number = ? desc, number desc limit 1",
                row -> row.json("document", ClassFit.class),
                classId,
                requireNonNullElse(number, 0)));
    }

    public FitInUse pin(String classId, int number) {
        return change(classId, (sql, assetClass) -> {
            ClassFit fit = find(sql, classId, number)
                    .orElseThrow(() -> new InvalidField("fit", "must be one of the class's fits, but is " + number));
            if (!assetClass.spec().learnsLifetime() || fit.answer().lifetime() == null) {
                throw conflict(
                        assetClass.spec().learnsLifetime()
                                ? number + " holds no lifetime to pin"
                                : "cannot be pinned while learning of the failure law is off");
            }
            AdoptionTable.adopt(sql, assetClass, number, true, sql.startedAt());
        });
    }

    /** The pinned fit stays in use until the refit that this asks for. */
    public FitInUse unpin(String classId) {
        return change(classId, (sql, assetClass) -> {
            if (assetClass.pinned()) {
                AdoptionTable.adopt(sql, assetClass, assetClass.fit(), false, sql.startedAt());
            }
        });
    }

    /** The planner names the fit, so that no other than the one they looked at is approved. */
    public FitInUse approve(String classId, int number) {
        return change(classId, (sql, assetClass) -> {
            Integer awaiting = inUse(sql, assetClass).awaitingApproval();
            if (Objects.equals(awaiting, number)) {
                AdoptionTable.adopt(sql, assetClass, number, false, sql.startedAt());
            } else if (!Objects.equals(assetClass.fit(), number)) {
                throw conflict(number + " does not await approval; " + (awaiting == null ? "none" : "fit " + awaiting)
                        + " does");
            }
        });
    }

    private FitInUse change(String classId, BiConsumer<Sql, AssetClass> command) {
        database.run(sql -> {
            AdvisoryLock.CLASSES.take(sql);
            AssetClass assetClass = classOf(sql, classId);
            List<String> borrowers = Borrowing.borrowersOf(assetClass, classes.current(sql));
            command.accept(sql, assetClass);
            ClassMarks.toRefit(sql, borrowers, borrowers, true, sql.startedAt());
            // A class that borrows has a fit to follow, though it may have no failure.
            ClassMarks.toRefit(
                    sql,
                    List.of(classId),
                    assetClass.fit() == null ? List.of() : List.of(classId),
                    true,
                    sql.startedAt());
        });
        return inUse(classId);
    }

    /** What the other methods take for a class's id, to mean that item of it. */
    public String idOf(String classId, @Nullable String item) {
        return database.transaction(
                sql -> Classes.require(classes.current(sql), classId, item).id());
    }

    public AssetClass classOf(Sql sql, String classId) {
        Catalog catalog = classes.current(sql);
        return catalog.find(classId).orElseGet(() -> Classes.require(catalog, classId));
    }

    private static FitInUse inUse(Sql sql, AssetClass assetClass) {
        return FitInUse.of(
                assetClass,
                Optional.ofNullable(assetClass.fit()).flatMap(number -> find(sql, assetClass.id(), number)),
                sql.first(
                        "select document from refit where class_id = ? and document is not null",
                        row -> row.json("document", Refit.class),
                        assetClass.id()));
    }

    private static Optional<ClassFit> find(Sql sql, String classId, int number) {
        return sql.first(
                "select document from class_fit where class_id = ? and number = ?",
                row -> row.json("document", ClassFit.class),
                classId,
                number);
    }

    private static Conflict conflict(String why) {
        return new Conflict(new InvalidField("fit", why));
    }
}
