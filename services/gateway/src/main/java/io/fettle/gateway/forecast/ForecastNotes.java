package io.fettle.gateway.forecast;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.forecast.ClassSum;
import io.fettle.domain.forecast.Standing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.forecast.Figure;
import io.fettle.model.policy.Policy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what the figures of a forecast leave out. */
final class ForecastNotes {
    private static final int MOST_NAMED = 5;

    /** Past this relative error, a cost is far from linear in the fitted law, as the range takes it to be. */
    private static final double UNSURE = 0.5;

    private final Collection<ClassSum> sums;
    private final List<String> notes = new ArrayList<>();

    private ForecastNotes(Collection<ClassSum> sums) {
        this.sums = sums;
    }

    /** @param item the only one that the forecast is of, if so */
    static List<String> of(Collection<ClassSum> sums, @Nullable String item) {
        return new ForecastNotes(sums).all(item);
    }

    private List<String> all(@Nullable String item) {
        onAssets(
                Standing.NO_USAGE,
                "For %s with a silent meter or no known usage a day, only bookings and work that is overdue or due by date are counted.");
        onAssets(Standing.NO_LIFETIME, "For %s of a class with no lifetime, no failures are counted.");
        onLawlessItems(item);
        onAssets(Standing.NONE, "Nothing is counted for %s with no plan, or with figures too extreme to compute.");
        onClasses(
                it -> hasLaw(it, ForecastNotes::isGuess),
                "With no fit for %s, the range takes the configured lifetime as a guess, good to a factor of two.");
        onClasses(
                it -> hasLaw(it, clock -> !clock.spec().learnsLifetime()),
                "With learning off for %s, the range takes the configured lifetime as exact.");
        onTrackRecords(item);
        onClasses(
                ForecastNotes::handsBack,
                "For %s, no policy follows the warranty, so a unit is taken to leave at its horizon, and a new one to take its place at no cost.");
        onClasses(
                it -> it.tally().errorOfFit() > UNSURE && !hasLaw(it, ForecastNotes::isGuess),
                "The fit for %s says little about the ages ahead, so both the cost and its range are rough.");
        onClasses(ForecastNotes::stopsWithBookings, "For %s, usage is counted only on booked missions.");
        onClasses(ForecastNotes::lacksCosts, "For %s, the cost of a PM or of a repair is not given, and counts as 0.");
        onClasses(
                it -> it.assetClass().spec().downtimeCostPerDay() != null,
                "For %s, expected costs hold the cost of standing still during each job, and actual costs do not.");
        return notes;
    }

    private void onAssets(Standing standing, String text) {
        int count = sums.stream().mapToInt(it -> it.count(standing)).sum();
        if (count > 0) {
            notes.add(text.formatted(Figures.count(count, "asset")));
        }
    }

    /** Those whose failures have a price come first, since that is what the cost lacks. */
    private void onLawlessItems(@Nullable String only) {
        List<String> names = sums.stream()
                .filter(it -> it.assets() > 0)
                .flatMap(it -> it.assetClass().lawlessItems())
                .filter(it -> only == null || it.id().equals(only))
                .sorted(Comparator.comparing(it -> it.costs() == null
                        || (it.costs().repair() == null && it.costs().majorFailure() == null)))
                .map(it -> Text.quoted(it.label()))
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            notes.add("With no failure law, no failures are counted for the " + (names.size() == 1 ? "item " : "items ")
                    + few(names) + ".");
        }
    }

    private void onTrackRecords(@Nullable String only) {
        sums.stream()
                .filter(it -> it.assets() > 0)
                .flatMap(it -> it.assetClass().withItems())
                .filter(it -> only == null ? it.itemId() == null : only.equals(it.itemId()))
                .flatMap(it -> it
                        .fittedLaw(it.fit())
                        .map(FittedLaw::trackRecord)
                        .map(record -> "For class " + it.quotedName() + ", " + record.inWords() + ".")
                        .stream())
                .limit(MOST_NAMED)
                .forEach(notes::add);
    }

    private static String few(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private void onClasses(Predicate<ClassSum> applies, String text) {
        List<String> ids = sums.stream()
                .filter(it -> it.assets() > 0)
                .filter(applies)
                .map(it -> Text.quoted(it.assetClass().id()))
                .toList();
        if (!ids.isEmpty()) {
            notes.add(text.formatted((ids.size() == 1 ? "class " : "classes ") + few(ids)));
        }
    }

    private static boolean hasLaw(ClassSum sum, Predicate<AssetClass> such) {
        return sum.count(Standing.WHOLE) > 0
                && sum.assetClass()
                        .withItems()
                        .filter(it -> it.spec().lifetime() != null)
                        .anyMatch(such);
    }

    private static boolean isGuess(AssetClass clock) {
        return clock.spec().learnsLifetime()
                && clock.fittedLaw(clock.fit()).map(FittedLaw::law).isEmpty();
    }

    private static boolean handsBack(ClassSum sum) {
        ClassSpec spec = sum.assetClass().spec();
        Policy policy = spec.policyOf(null);
        return sum.count(Standing.WHOLE) > 0
                && !spec.hasVisits()
                && policy.successor().isEmpty()
                && !policy.horizonOf(spec.situation(AssetState.NEW, 1)).isEmpty();
    }

    /** A forecast that looks past the bookings has nothing to assume there until its class has had one. */
    private static boolean stopsWithBookings(ClassSum sum) {
        ClassSpec spec = sum.assetClass().spec();
        return sum.count(Standing.WHOLE) > 0
                && spec.policy().followsMissions()
                && !spec.followsCalendar()
                && (!(spec.policy().looksPastBookings() || spec.policy().plansOneMission())
                        || sum.tally().total(Figure.FAILURES) == 0);
    }

    private static boolean lacksCosts(ClassSum sum) {
        ClassSpec spec = sum.assetClass().spec();
        return sum.assetClass()
                .withItems()
                .map(AssetClass::spec)
                .anyMatch(it -> (it.lifetime() == null && spec.hasVisits())
                        ? it.policy().plansPms() && it.priceOf(JobKind.PM).isEmpty()
                        : !it.pricesAllOf(it.policy()));
    }
}
