package io.fettle.app.simulate;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.Learning;
import io.fettle.domain.fit.Loan;
import io.fettle.domain.fit.Punctuality;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Tally;
import io.fettle.simulator.strategy.Office;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One class of a Fettle with no server: the real learning and forecasting, over desks that keep their state in memory. */
public final class MemoryOffice implements Office {
    private final List<MemoryDesk> desks = new ArrayList<>();
    private Catalog catalog;
    private Optional<FittedLaw> newest = Optional.empty();

    public MemoryOffice(ClassSpec spec) {
        catalog = new Catalog(Map.of()).with(CLASS_ID, new AssetClass.Version(Instant.EPOCH, spec));
    }

    @Override
    public Office.Desk deskFor(String assetId) {
        var desk = new MemoryDesk(assetId, () -> catalog);
        desks.add(desk);
        return desk;
    }

    @Override
    public Office lendingTo(ClassSpec borrower) {
        AssetClass own = catalog.get(CLASS_ID);
        var office = new MemoryOffice(borrower);
        Catalog both = office.catalog.with(LENDER_ID, own.versions().get(0));
        office.catalog = both.with(both.get(LENDER_ID).using(own.fittedLaw(own.fit()), false));
        office.refit(Instant.EPOCH);
        return office;
    }

    /** Nobody is there to approve a fit that would stop PMs. */
    @Override
    public void refit(Instant now) {
        AssetClass assetClass = catalog.get(CLASS_ID);
        if (!assetClass.learns()) {
            return;
        }
        var gatherer = new Evidence.Gatherer(assetClass, Evidence.Dates.until(now), now);
        desks.forEach(desk -> desk.history().testify(gatherer));
        Evidence evidence = gatherer.evidence().with(punctuality());
        ConditionFit condition = SymptomEvidence.isWanted(assetClass) ? condition(assetClass, evidence, now) : null;
        Learning.Decision decision =
                new Learning(assetClass, evidence, newest, condition, Loan.to(assetClass, catalog), now).decide();
        newest = decision.found().map(Learning.Found::fittedLaw).or(() -> newest);

        if (!decision.use().equals(assetClass.fittedLaw(assetClass.fit()))) {
            catalog = catalog.with(assetClass.using(decision.use(), false));
        }
    }

    private Punctuality punctuality() {
        var punctuality = new Punctuality();
        desks.stream()
                .flatMap(desk -> desk.orders().stream())
                .filter(it -> !it.get(it.size() - 1).status().isLive())
                .sorted(Comparator.comparing((List<WorkOrder> it) -> it.get(0).raisedAt())
                        .reversed())
                .limit(Punctuality.MOST_ORDERS)
                .forEach(punctuality::add);
        return punctuality;
    }

    private ConditionFit condition(AssetClass assetClass, Evidence evidence, Instant now) {
        var symptoms = new SymptomEvidence(assetClass);
        desks.forEach(desk -> desk.history().testify(symptoms));
        return symptoms.learn(new ConditionFit.Basis(
                assetClass.version(),
                evidence.recorded(),
                desks.stream().mapToLong(it -> it.history().samples()).sum(),
                now));
    }

    @Override
    public List<Budget> forecast(Instant now, int months) {
        var sum = new Tally(months);
        for (Tally tally :
                desks.parallelStream().map(desk -> desk.forecast(now, months)).toList()) {
            for (int month = 0; month < months; month++) {
                for (Figure figure : Figure.values()) {
                    sum.add(month, figure, tally.get(month, figure));
                }
            }
        }
        return IntStream.range(0, months)
                .mapToObj(month -> Budget.ofMonth(List.of(sum), month))
                .toList();
    }
}
