package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.Learning;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceKind;
import io.fettle.model.InvalidField;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.policy.Costs;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What Fettle would have known of an item as time went by: a law and prices, each from the records before its date. */
final class PastAdvice {
    /** What the steps of a review belong to. */
    static final String CLASS_ID = "review";

    /** Past these, changes of severity are averaged for the many fits. The replays still follow each one. */
    private static final int MOST_EXACT_LEGS = 20_000;

    /** A law does not depend on prices, but a fit is refused where the policy lacks one. */
    private static final Costs ANY_PRICES = new Costs(2.0, 1.0, 3.0, 6.0);

    /** The law is fitted again on the first of a month once the failures have grown by this factor, and otherwise after a year. */
    private static final double GROWTH = 1.3;

    /** With so many failures, a year without that growth moves the law too little for the time that a fit takes. */
    private static final int MANY_FAILURES = 1000;

    /**
     * @param spec with the law and the prices of that time
     * @param failures those that the law was fitted to
     * @param advises whether the policy could plan with them
     */
    record Period(Instant from, ClassSpec spec, @Nullable Double riskShape, int failures, boolean advises) {}

    private final ClassSpec spec;
    private final List<Timeline> timelines;
    private final boolean paysStops;

    /** What its laws are fitted to. */
    private final List<Timeline> evidence;

    /** @param paysStops whether its jobs have no others to share a stop with */
    PastAdvice(ClassSpec spec, List<Timeline> timelines, boolean paysStops) {
        this.spec = spec;
        this.timelines = timelines;
        this.paysStops = paysStops;
        evidence = timelines.stream().mapToLong(it -> it.legs().size()).sum() > MOST_EXACT_LEGS
                ? timelines.stream().map(Timeline::coarse).toList()
                : timelines;
    }

    /** @param progress told the share that is done */
    NavigableMap<Instant, Period> periods(Instant start, Instant end, DoubleConsumer progress) {
        List<Instant> failures = timelines.stream()
                .flatMap(it -> it.legs().stream())
                .filter(it -> it.fails(spec))
                .map(Leg::until)
                .sorted()
                .toList();
        NavigableMap<Instant, Period> periods = new TreeMap<>();
        Period last = period(start, Optional.empty());
        periods.put(start, last);
        Optional<FittedLaw> law = Optional.empty();
        int seen = 0;
        int tried = 0;
        ZonedDateTime month =
                start.atZone(spec.zone()).toLocalDate().withDayOfMonth(1).atStartOfDay(spec.zone());
        for (month = month.plusMonths(1); month.toInstant().isBefore(end); month = month.plusMonths(1)) {
            Instant now = month.toInstant();
            while (seen < failures.size() && failures.get(seen).isBefore(now)) {
                seen++;
            }
            boolean firstFit = spec.lifetime() == null && tried < Fitter.FEW_FAILURES && seen >= Fitter.FEW_FAILURES;
            if (seen > GROWTH * tried
                    || firstFit
                    || (seen > 0 && seen < MANY_FAILURES && Days.between(last.from(), now) >= 365)) {
                Optional<FittedLaw> before = law;
                law = fit(spec, now).or(() -> before);
                tried = seen;
                last = period(now, law);
                periods.put(now, last);
                progress.accept(Math.pow(Days.between(start, now) / Days.between(start, end), 2));
            }
        }
        return periods;
    }

    /** Each clock's history, cut where a period or a year begins. */
    List<AdvisedUnit> units(NavigableMap<Instant, Period> periods, Instant end) {
        NavigableSet<Instant> cuts = new TreeSet<>(periods.keySet());
        IntStream.rangeClosed(
                        periods.firstKey().atZone(spec.zone()).getYear(),
                        end.atZone(spec.zone()).getYear())
                .forEach(year -> cuts.add(
                        LocalDate.of(year, 1, 1).atStartOfDay(spec.zone()).toInstant()));
        return timelines.stream()
                .map(it -> AdvisedUnit.of(it.cutAt(cuts), periods))
                .toList();
    }

    /** As a server would have fitted the records before that time. A fit that would stop PMs is taken as approved. */
    Optional<FittedLaw> fit(ClassSpec terms, Instant time) {
        AssetClass assetClass = new Catalog(Map.of())
                .with(CLASS_ID, new AssetClass.Version(Instant.EPOCH, terms.with(ANY_PRICES)))
                .get(CLASS_ID);
        var gatherer = new Evidence.Gatherer(assetClass, Evidence.Dates.until(time), time);
        for (Timeline timeline : evidence) {
            if (timeline.legs().get(0).from().isBefore(time)) {
                gatherer.nextAsset("");
                timeline.before(time).forEach(gatherer::add);
            }
        }
        return new Learning(assetClass, gatherer.evidence(), Optional.empty(), time)
                .decide()
                .found()
                .map(Learning.Found::fittedLaw);
    }

    private Period period(Instant from, Optional<FittedLaw> law) {
        List<Incident> known = timelines.stream()
                .flatMap(it -> it.incidents().stream())
                .filter(it -> it.time().isBefore(from))
                .toList();
        Costs own = Valuation.listPrices(spec, known, spec.followsActualCosts());
        Costs costs = PriceKind.costs(kind -> kind.in(own)
                .map(it -> it
                        + (kind == PriceKind.MAJOR_FAILURE || (kind.isPlanned() && paysStops) ? spec.visitCost() : 0)));
        ClassSpec then = law.map(it -> it.appliedTo(spec)).orElse(spec).with(costs);
        return new Period(
                from,
                then,
                law.map(FittedLaw::riskShape).filter(it -> spec.learnsRisk()).orElse(null),
                law.map(FittedLaw::failures).orElse(0),
                then.lifetime() != null && lacking(then).isEmpty());
    }

    /** The field that its policy cannot plan without. */
    static Optional<String> lacking(ClassSpec spec) {
        try {
            spec.check(spec.policy());
            return Optional.empty();
        } catch (InvalidField missing) {
            return Optional.of(missing.field());
        }
    }
}
