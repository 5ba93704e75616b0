package io.fettle.gateway.assets;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.forecast.Quoting;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.OpenHires;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.view.AssetQuote;
import io.fettle.gateway.view.ClassQuotes;
import io.fettle.gateway.view.CostCurve;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.QuotedSeverity;
import io.fettle.gateway.view.WhileIn;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Timing;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.PastHires;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers questions about what an asset's plan would cost otherwise. It stores nothing. */
@Singleton
public class Adviser {
    /** Each takes a plan and a forecast, and the caller is waiting. */
    private static final int MOST_QUOTED = 2000;

    /** Costs that agree to this many digits are a tie, which goes to the asset that needs no PM first and fails least. */
    private static final int DIGITS = 6;

    static final Comparator<MissionQuote> CHEAPEST_FIRST = Comparator.comparing((MissionQuote it) -> !it.feasible())
            .thenComparingDouble(it -> Figures.significant(it.extraCost(), DIGITS))
            .thenComparing(MissionQuote::pmFirst)
            .thenComparingDouble(MissionQuote::expectedFailures);

    private static final Duration TIME_TO_QUOTE = Duration.ofSeconds(30);

    private final Database database;
    private final Subjects subjects;
    private final HeavyWork heavy;
    private final Classes classes;

    Adviser(Database database, Subjects subjects, HeavyWork heavy, Classes classes) {
        this.classes = classes;
        this.database = database;
        this.heavy = heavy;
        this.subjects = subjects;
    }

    /** @param item absent for the machine's own clock */
    public CostCurve curve(String assetId, @Nullable String item, @Nullable Double delay) {
        PlanningSubject machine = inService(assetId);
        return heavy.run(() -> curve(item == null ? machine : clockOf(machine, item), delay));
    }

    public WhileIn whileIn(String assetId) {
        return heavy.run(() -> WhileIn.of(one(assetId)));
    }

    private static PlanningSubject clockOf(PlanningSubject machine, String item) {
        return machine.asset()
                .others()
                .item(item)
                .flatMap(machine::of)
                .orElseThrow(() -> new NotFound(
                        "The asset " + Text.quoted(machine.asset().id()) + " has no item " + Text.quoted(item) + "."));
    }

    public static CostCurve curve(PlanningSubject subject, @Nullable Double delay) {
        Advice advice = Advice.of(subject);
        Answer plan = advice.current();
        return new CostCurve(
                subject.asset().id(),
                subject.spec().currency(),
                subject.spec().usageUnit(),
                advice.origin(),
                Timing.curve(advice.policy(), advice.situation(), plan),
                delay == null
                        ? null
                        : Timing.shifted(advice.policy(), advice.situation(), plan, delay)
                                .orElse(null));
    }

    /** Shows now, and not in the asset's next plan, what its class lacks for that policy. */
    public void check(String assetId, Policy policy) {
        one(assetId).spec().check(policy);
    }

    /** The same for one of its items. */
    public void check(String assetId, ItemOverride override) {
        ClassSpec spec = one(assetId).spec();
        Programme programme = Programme.of(spec.allItems());
        ItemSpec item = programme.named(override.id()).stream()
                .findFirst()
                .map(ItemClock::item)
                .orElseThrow(() -> new NotFound(
                        "The class has no item " + Text.quoted(override.id()) + "; " + programme.hint(override.id())));
        Optional.ofNullable(override.policy()).ifPresent(policy -> {
            item.requireMeterSuits(policy);
            spec.of(item).check(policy);
        });
    }

    public AssetQuote quote(String assetId, QuoteRequest request) {
        List<String> ids = List.of(assetId);
        return heavy.run(() -> {
            PlanningSubject subject = inService(assetId);
            return quote(
                    subject,
                    Availability.of(subject.asset(), subjects.barring(ids)),
                    subjects.ordersOf(ids).getOrDefault(assetId, List.of()),
                    request,
                    severityOf(subject.asset().classId(), request));
        });
    }

    private QuotedSeverity severityOf(String classId, QuoteRequest request) {
        AssetClass assetClass = classes.require(classId);
        return QuotedSeverity.of(
                request.severity(),
                Optional.ofNullable(request.lessee())
                        .flatMap(lessee -> database.transaction(sql -> new PastHires(sql).of(assetClass, lessee))));
    }

    public ClassQuotes quoteClass(String classId, @Nullable String depot, QuoteRequest request) {
        List<String> candidates = idsOf(classId, depot, AssetStatus.IN_SERVICE);
        if (candidates.size() > MOST_QUOTED) {
            throw new InvalidField("depot", "must narrow the class to at most " + Figures.count(MOST_QUOTED, "asset"));
        }
        List<String> all = Stream.concat(
                        candidates.stream(), idsOf(classId, depot, AssetStatus.OUT_OF_SERVICE).stream())
                .toList();
        return heavy.run(() -> quoteAll(all, request, severityOf(classId, request)));
    }

    private List<String> idsOf(String classId, @Nullable String depot, AssetStatus status) {
        return database
                .transaction(sql -> new AssetSearch(sql).byId(classId, depot, status, "", MOST_QUOTED + 1))
                .stream()
                .map(AssetSearch.Found::id)
                .toList();
    }

    private ClassQuotes quoteAll(List<String> assetIds, QuoteRequest request, QuotedSeverity duty) {
        List<AssetQuote> quotes = new ArrayList<>();
        List<ClassQuotes.Unquoted> unquoted = new ArrayList<>();
        List<ClassQuotes.Unquoted> unavailable = new ArrayList<>();
        Map<String, Plan> barring = subjects.barring(assetIds);
        Map<String, List<CurrentOrder>> orders = subjects.ordersOf(assetIds);
        List<String> unreached = subjects.forEach(assetIds, new WorkBudget(TIME_TO_QUOTE), subject -> {
            var availability = Availability.of(subject.asset(), barring);
            if (!availability.isAvailable()) {
                unavailable.add(new ClassQuotes.Unquoted(subject.asset().id(), availability.why()));
            } else if (isFree(subject, request.booking(subject))) {
                try {
                    quotes.add(quote(
                            subject,
                            availability,
                            orders.getOrDefault(subject.asset().id(), List.of()),
                            request,
                            duty));
                } catch (InvalidField unfit) {
                    unquoted.add(new ClassQuotes.Unquoted(subject.asset().id(), Text.why(unfit)));
                }
            }
        });
        unreached.forEach(id -> unquoted.add(new ClassQuotes.Unquoted(
                id,
                "The class could not all be quoted in " + TIME_TO_QUOTE.toSeconds()
                        + " s. Narrow it to a depot, or quote this asset alone.")));
        quotes.sort(Comparator.comparing(AssetQuote::quote, CHEAPEST_FIRST));
        return new ClassQuotes(quotes, unquoted, unavailable);
    }

    private static AssetQuote quote(
            PlanningSubject subject,
            Availability availability,
            List<CurrentOrder> orders,
            QuoteRequest request,
            QuotedSeverity duty) {
        Booking proposed = request.at(duty).booking(subject);
        return new AssetQuote(
                subject.asset().id(),
                PublicName.of(subject.policy().getClass()),
                subject.spec().currency(),
                isFree(subject, proposed),
                availability.isAvailable(),
                duty,
                Quoting.of(subject, orders, proposed));
    }

    static boolean isFree(PlanningSubject subject, Booking proposed) {
        return OpenHires.of(subject.asset(), subject.now())
                .inTheWayOf(proposed.startsAt(), proposed.endsAt())
                .findAny()
                .isEmpty();
    }

    private PlanningSubject inService(String assetId) {
        PlanningSubject subject = one(assetId);
        if (subject.asset().status() != AssetStatus.IN_SERVICE) {
            throw Problem.of(
                            409,
                            "The asset " + Text.quoted(assetId) + " is "
                                    + PublicName.of(subject.asset().status()) + ".")
                    .exception();
        }
        return subject;
    }

    private PlanningSubject one(String assetId) {
        Text.requireId("id", assetId);
        return subjects.find(assetId)
                .orElseThrow(() -> Problem.of(404, "There is no tracked asset " + Text.quoted(assetId) + ".")
                        .exception());
    }
}
