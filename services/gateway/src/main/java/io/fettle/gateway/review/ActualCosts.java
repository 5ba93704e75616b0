package io.fettle.gateway.review;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.price.PriceCheck;
import io.fettle.gateway.http.Problem;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.fettle.store.review.ClassRecords;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;

/** Holds a class's typed costs against its bills, and has it follow those or stop. */
@Singleton
public class ActualCosts {
    /** @param items one for each clock and kind of work that has a typed price or a bill */
    public record Checks(String classId, String currency, List<PriceCheck> items) {}

    /** A change comes between only where people edit at the same moment. */
    private static final int TRIES = 5;

    private static final int MOST_WARNINGS = 3;

    private final Database database;
    private final Classes classes;

    ActualCosts(Database database, Classes classes) {
        this.database = database;
        this.classes = classes;
    }

    /** @throws NotFound for an unknown class */
    public Checks of(String classId) {
        AssetClass owner = classes.require(classId);
        return new Checks(
                owner.id(),
                owner.spec().currency(),
                database.snapshot(sql -> new ClassRecords(sql, owner).bills().checks()));
    }

    /** Of that class, or of all for an empty id. */
    public List<String> warnings(String classId) {
        return classes.catalog().classes().values().stream()
                .filter(it -> classId.isEmpty() || it.id().equals(classId))
                .sorted(Comparator.comparing(AssetClass::id))
                .flatMap(it -> database
                        .snapshot(sql -> new ClassRecords(sql, it).bills().warning())
                        .stream())
                .limit(MOST_WARNINGS)
                .toList();
    }

    /** @param clock a class, for the machine's own clock, or one of its items */
    public void follow(AssetClass clock, boolean follows) {
        for (int tried = 0; tried < TRIES; tried++) {
            AssetClass owner = classes.require(clock.classId());
            if (classes.defineAfter(
                            owner.version(),
                            owner.id(),
                            owner.configured().followingActualCosts(clock.itemId(), follows))
                    .isPresent()) {
                return;
            }
        }
        throw Problem.of(409, "The class is being edited. Try again.").exception();
    }
}
