package io.fettle.gateway.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.fettle.common.json.Opaque;
import io.fettle.common.list.Parts;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Ownership;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.ownership.CostsAhead;
import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.domain.ownership.LeaseRate;
import io.fettle.domain.ownership.MachineAge;
import io.fettle.domain.ownership.SaleAdvice;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.AssetNames;
import io.fettle.store.fleet.FirstSteps;
import io.fettle.store.order.OrderTable;
import io.fettle.store.plan.PlanningSubjects;
import io.fettle.store.review.ClassRecords;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers whether to keep or sell, and what to charge for a lease. It stores nothing. */
public record OwnerAdvice(Database database, CatalogCache classes, Clock clock) {
    public static final int USUAL_LEASE_MONTHS = 36;

    /** A page of a class's machines ends early once it has taken this long. */
    private static final Duration TIME_A_PAGE = Duration.ofMillis(700);

    private static final int READ_AT_ONCE = 10;

    /** The advice for some of a class's machines that are not retired, by id. */
    public record ClassSales(
            String classId,
            Ownership ownership,
            int horizonYears,
            List<SaleAdvice> items,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            String next,

            List<String> notes) {}

    private record Machine(PlanningSubject subject, List<CurrentOrder> orders, MachineAge age) {
        KeepOrSell advised(Ownership terms, PageForm asked) {
            return KeepOrSell.of(
                    subject,
                    orders,
                    asked.number("ageYears")
                            .map(it -> new MachineAge(it, false))
                            .orElse(age),
                    terms,
                    horizonYears(asked));
        }
    }

    public KeepOrSell ofAsset(String assetId, PageForm asked) {
        Machine machine = one(assetId);
        AssetClass owner = classOf(machine.subject().asset().classId());
        return machine.advised(termsOf(owner, asked), asked).noting(caveats(owner));
    }

    public ClassSales ofClass(String classId, PageForm asked, Paging paging) {
        AssetClass owner = classOf(classId);
        Ownership terms = termsOf(owner, asked);
        int horizonYears = horizonYears(asked);
        List<String> ids = database.transaction(sql -> new AssetNames(sql)
                .inUse(classId, asked.id("depot").orElse(null), paging.afterId(), paging.rowsWanted()));
        var budget = new WorkBudget(TIME_A_PAGE);
        List<SaleAdvice> items = new ArrayList<>();
        String last = "";
        for (List<String> some : Parts.of(ids.subList(0, Math.min(ids.size(), paging.limit())), READ_AT_ONCE)) {
            if (last.isEmpty() || !budget.isSpent()) {
                read(some)
                        .forEach(it -> items.add(
                                it.advised(terms, asked.with("ageYears", "")).advice()));
                last = some.get(some.size() - 1);
            }
        }
        boolean more = !ids.isEmpty() && !last.equals(ids.get(ids.size() - 1));
        return new ClassSales(
                classId,
                terms,
                horizonYears,
                items,
                more ? Opaque.encode(Paging.Cursor.of(last)) : null,
                caveats(owner));
    }

    public LeaseRate leaseOfAsset(String assetId, PageForm asked) {
        PlanningSubject machine = one(assetId).subject();
        AssetClass owner = classOf(machine.asset().classId());
        return LeaseRate.of(machine, owner, leaseTerms(asked)).withNotes(caveats(owner));
    }

    public LeaseRate leaseOfNew(String classId, PageForm asked) {
        AssetClass owner = classOf(classId);
        return LeaseRate.ofNew(
                        database.transaction(classes::current),
                        classId,
                        asset -> database.transaction(sql -> new TypicalMissions(sql).of(asset, owner.spec())),
                        leaseTerms(asked),
                        now())
                .withNotes(caveats(owner));
    }

    private List<String> caveats(AssetClass owner) {
        return Stream.concat(
                        database
                                .snapshot(sql ->
                                        new ClassRecords(sql, owner).bills().warning())
                                .stream(),
                        CostsAhead.caveats(owner).stream())
                .toList();
    }

    public AssetClass classOf(String classId) {
        return Classes.require(database.transaction(classes::current), classId);
    }

    /** The class's figures, with those that the request gives in their place. */
    public static Ownership termsOf(AssetClass owner, PageForm asked) {
        Optional<Ownership> given = Optional.ofNullable(owner.spec().ownership());
        return new Ownership(
                asked.number("purchasePrice")
                        .or(() -> given.map(Ownership::purchasePrice))
                        .orElseThrow(() -> new InvalidField("purchasePrice", "is needed, since the class gives none")),
                asked.text("resale")
                        .map(OwnerAdvice::curve)
                        .or(() -> given.map(Ownership::resale))
                        .orElse(null),
                asked.number("discountRatePerYear")
                        .or(() -> given.map(Ownership::discountRatePerYear))
                        .orElse(null));
    }

    /** As a request gives a resale curve. */
    public static String written(List<Ownership.Resale> curve) {
        return curve.stream()
                .map(it -> Figures.plain(it.years()) + ":" + Figures.plain(it.share()))
                .collect(Collectors.joining(", "));
    }

    private static List<Ownership.Resale> curve(String text) {
        try {
            return Stream.of(text.split(",", -1))
                    .map(point -> {
                        String[] parts = point.split(":", 2);
                        PageForm read =
                                PageForm.EMPTY.with("years", parts[0]).with("share", parts.length > 1 ? parts[1] : "");
                        return new Ownership.Resale(read.need("years", read::number), read.need("share", read::number));
                    })
                    .toList();
        } catch (InvalidField unreadable) {
            throw new InvalidField(
                    "resale",
                    "must be ages in years, each with a share of the price from 0 to 1, such as 2:0.6, 5:0.35");
        }
    }

    private static int horizonYears(PageForm asked) {
        int years = asked.whole("horizonYears").orElse(KeepOrSell.USUAL_HORIZON_YEARS);
        KeepOrSell.requireHorizon(years);
        return years;
    }

    private static LeaseRate.LeaseTerms leaseTerms(PageForm asked) {
        return new LeaseRate.LeaseTerms(
                asked.whole("months").orElse(USUAL_LEASE_MONTHS),
                asked.number("usagePerYear").orElse(null),
                asked.number("severity").orElse(null));
    }

    private Machine one(String assetId) {
        Text.requireId("id", assetId);
        return read(List.of(assetId)).stream()
                .findFirst()
                .orElseThrow(() -> new NotFound("There is no tracked asset " + Text.quoted(assetId) + "."));
    }

    private List<Machine> read(List<String> assetIds) {
        return database.snapshot(sql -> {
            Map<String, List<CurrentOrder>> orders = new OrderTable(sql).arranged(assetIds, classes.current(sql));
            Map<String, Step> firsts = new FirstSteps(sql).of(assetIds);
            return new PlanningSubjects(sql, classes, now())
                    .read(assetIds).stream()
                            .map(it -> new Machine(
                                    it,
                                    orders.getOrDefault(it.asset().id(), List.of()),
                                    MachineAge.of(
                                            it,
                                            requireNonNull(firsts.get(it.asset().id())))))
                            .toList();
        });
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
