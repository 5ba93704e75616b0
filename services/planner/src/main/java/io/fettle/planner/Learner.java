package io.fettle.planner;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.event.Cause;
import io.fettle.domain.fit.Borrowing;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.Learning;
import io.fettle.domain.fit.Loan;
import io.fettle.domain.fit.Refit;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.AdoptionTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fit.EvidenceTable;
import io.fettle.store.fit.RefitTable;
import io.fettle.store.fit.SymptomTable;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.review.FollowedCosts;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refits the classes whose evidence has changed, and takes up the costs that they follow, one at a time. It holds no lock and no transaction while it computes. */
public final class Learner {
    private static final Logger LOG = LoggerFactory.getLogger(Learner.class);

    /** A class rests this many times as long as its refit took, within the bounds below. */
    private static final int REST = 20;

    private static final double SHORTEST_REST_SECONDS = 2;
    private static final double LONGEST_REST_SECONDS = 40;

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    public Learner(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Refits the next class that is marked and has rested, and answers whether there was one. */
    public boolean learn() {
        Optional<RefitTable.Claim> claim = database.transaction(sql -> new RefitTable(sql).claim(LONGEST_REST_SECONDS));
        claim.ifPresent(this::refit);
        return claim.isPresent();
    }

    private void refit(RefitTable.Claim claim) {
        record Inputs(
                AssetClass assetClass,
                Evidence evidence,
                Optional<FittedLaw> newest,
                boolean draft,
                Optional<Loan> loan,
                Optional<Supplier<ConditionFit>> condition) {}
        new FollowedCosts(database, classes)
                .refresh(claim.classId(), claim.awaitedSince().orElse(claim.at()));
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        Inputs inputs = database.snapshot(sql -> {
            Catalog catalog = classes.current(sql);
            AssetClass assetClass = catalog.get(claim.classId());
            Evidence evidence = new EvidenceTable(sql).of(assetClass, catalog, now);
            Optional<FittedLaw> newest = new RefitTable(sql).newest(claim.classId());
            return new Inputs(
                    assetClass,
                    evidence,
                    newest,
                    new RefitTable(sql).firstFitCameWithRunningImport(claim.classId()),
                    Loan.to(assetClass, catalog),
                    Optional.of(assetClass)
                            .filter(SymptomEvidence::isWanted)
                            .map(it -> condition(sql, it, catalog, evidence.recorded(), newest, now)));
        });
        Learning.Decision decision = new Learning(
                        inputs.assetClass(),
                        inputs.evidence(),
                        inputs.newest(),
                        inputs.condition().map(Supplier::get).orElse(null),
                        inputs.loan(),
                        now)
                .decide(inputs.draft());
        database.run(sql -> store(sql, claim, inputs.assetClass(), inputs.newest(), decision));
    }

    /** It reads now, and computes later, outside the snapshot. */
    private static Supplier<ConditionFit> condition(
            Sql sql, AssetClass assetClass, Catalog catalog, int failures, Optional<FittedLaw> newest, Instant now) {
        var table = new SymptomTable(sql);
        var basis = new ConditionFit.Basis(assetClass.version(), failures, table.samples(assetClass), now);
        Optional<ConditionFit> standing = newest.map(FittedLaw::condition)
                .filter(it ->
                        it.basis().standsFor(basis) && it.isPricedAt(CallInPrices.ratioOf(assetClass.unfitted())));
        if (standing.isPresent()) {
            return standing::get;
        }
        SymptomEvidence evidence = table.evidence(assetClass, catalog, basis.samples());
        return () -> evidence.learn(basis);
    }

    private void store(
            Sql sql, RefitTable.Claim claim, AssetClass was, Optional<FittedLaw> newest, Learning.Decision decision) {
        var refits = new RefitTable(sql);
        Integer use = decision.use().map(FittedLaw::number).orElse(null);
        boolean adopts = !Objects.equals(use, was.fit());
        if (adopts || decision.found().isPresent() || claim.awaitedSince().isPresent()) {
            AdvisoryLock.CLASSES.take(sql);
        }
        Catalog catalog = classes.current(sql);
        if (!catalog.get(was.id()).equals(was) || !refits.newest(was.id()).equals(newest)) {
            // An edit, a pin or another learner has come between, so the marks stay for another try.
            refits.release(claim);
            return;
        }
        decision.found().ifPresent(found -> refits.addFit(was.id(), found.fittedLaw(), found.document()));
        if (adopts) {
            AdoptionTable.adopt(
                    sql,
                    was,
                    use,
                    false,
                    claim.edited() ? Cause.CLASS_EDIT : Cause.REFIT,
                    claim.awaitedSince().orElseGet(sql::startedAt));
            List<String> borrowers = Borrowing.borrowersOf(was, catalog);
            ClassMarks.toRefit(
                    sql, borrowers, borrowers, false, claim.awaitedSince().orElseGet(sql::startedAt));
        }
        Refit refit = decision.refit();
        if (decision.found().isPresent() && refit.outcome() == Refit.Outcome.AWAITING_APPROVAL) {
            LOG.warn("Class {}: {}", was.quotedName(), refit.reason());
        }
        double seconds = Duration.between(claim.at(), sql.startedAt()).toMillis() / 1000.0;
        refits.finish(claim, refit, Math.max(SHORTEST_REST_SECONDS, Math.min(LONGEST_REST_SECONDS, REST * seconds)));
    }
}
