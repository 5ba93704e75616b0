package io.fettle.domain.review;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.Incidents;
import io.fettle.domain.wear.ItemSteps;
import io.fettle.model.fitting.Fitter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Reviews a class, one item after another. It reads no clock and no database, and the same records give the same review. */
public final class Reviewer {
    /** The legs that all replays together may walk through, which bounds the time of a large review. */
    private static final long LEGS = 6_000_000;

    /** In an asset's own mean gaps between bills. One that goes on is silent so long once in 20,000 times. */
    private static final double LONGEST_SILENCE = 10;

    private static final int TOTAL_DRAWS = 4000;

    private final AssetClass owner;
    private final Catalog catalog;
    private final List<ReviewedAsset> assets;
    private final List<Map<String, List<Incident>>> incidents;
    private final ItemInWords words;
    private final RandomGenerator random = new MersenneTwister(1);
    private final Instant start;
    private final Instant end;

    public Reviewer(AssetClass owner, Catalog catalog, List<ReviewedAsset> assets) {
        this.owner = owner;
        this.catalog = catalog;
        this.assets = assets;
        incidents = assets.stream()
                .map(it -> Incidents.of(it.on(MeterSpec.MAIN), owner))
                .toList();
        words = new ItemInWords(owner.spec());
        start = steps().map(Step::time).min(Instant::compareTo).orElse(Instant.EPOCH);
        end = steps().map(Step::time).max(Instant::compareTo).orElse(Instant.EPOCH);
    }

    private Stream<Step> steps() {
        return assets.stream()
                .flatMap(it -> it.on(MeterSpec.MAIN).stream())
                .filter(it -> it.classId().equals(owner.id()));
    }

    /**
     * @param ofAssets how many the class has, of which these may be a sample
     * @param progress told the share that is done
     */
    public Review review(int ofAssets, Instant now, DoubleConsumer progress) {
        ClassSpec spec = owner.configured();
        boolean ownWork = spec.hasOwnClock() || incidents.stream().anyMatch(it -> it.containsKey(Incidents.OWN));
        List<Optional<ItemSpec>> items = Stream.concat(
                        Stream.of(Optional.<ItemSpec>empty()).filter(it -> ownWork),
                        spec.allItems().stream().map(Optional::of))
                .toList();
        var setting = new ItemReviewer.Setting(start, end, LEGS / items.size(), random);
        List<ItemReviewer.Reviewed> reviewed = new ArrayList<>();
        for (Optional<ItemSpec> item : assets.isEmpty() ? List.<Optional<ItemSpec>>of() : items) {
            boolean alone = items.stream()
                    .filter(it -> !it.equals(item))
                    .noneMatch(it -> clockOf(it).configured().policy().plansPms());
            int done = reviewed.size();
            reviewed.add(new ItemReviewer(item, clockOf(item).configured(), timelines(item), alone)
                    .review(setting, share -> progress.accept((done + share) / items.size())));
        }
        return concluded(reviewed, ofAssets, now);
    }

    private AssetClass clockOf(Optional<ItemSpec> item) {
        return item.map(owner::item).orElse(owner);
    }

    private List<Timeline> timelines(Optional<ItemSpec> item) {
        AssetClass clockClass = clockOf(item);
        List<Timeline> timelines = new ArrayList<>();
        for (int i = 0; i < assets.size(); i++) {
            ReviewedAsset asset = assets.get(i);
            Map<String, List<Incident>> own = incidents.get(i);
            List<Step> steps =
                    untilEnd(asset.on(item.map(ItemSpec::meterId).orElse(MeterSpec.MAIN)), clockClass.spec());
            if (item.isEmpty()) {
                timelines.add(Timeline.of(
                        steps,
                        step -> step,
                        step -> step.work() == null,
                        own.getOrDefault(Incidents.OWN, List.of()),
                        owner.id()));
            }
            for (ItemClock clock :
                    item.map(it -> owner.programme().named(it.id())).orElse(List.of())) {
                timelines.add(Timeline.of(
                        asset.lacks().contains(clock.id())
                                ? steps.stream().limit(1).toList()
                                : steps,
                        new ItemSteps(clock, owner, null, catalog)::see,
                        step -> step.work() != null
                                && clock.isAmong(
                                        owner.programme().named(step.work().item())),
                        own.getOrDefault(clock.id(), List.of()),
                        clockClass.id()));
            }
        }
        return timelines;
    }

    /** Where usage follows the calendar, the days from an asset's last event to the class's have passed without a failure too. */
    private List<Step> untilEnd(List<Step> steps, ClassSpec spec) {
        if (steps.isEmpty()) {
            return List.of(new Step(0, Step.Kind.CHANGE, "", end, new Step.Run(0, 1, 1, false), null, null));
        }
        Step last = steps.get(steps.size() - 1);
        Step.Run run = last.run();
        boolean retired = steps.stream()
                .map(Step::kind)
                .filter(it -> it == Step.Kind.RETIREMENT || it == Step.Kind.RETURN)
                .reduce((one, other) -> other)
                .filter(it -> it == Step.Kind.RETIREMENT)
                .isPresent();
        if (!spec.followsCalendar() || retired || !last.time().isBefore(end) || fellSilent(steps)) {
            return steps;
        }
        var rest = new Step(
                last.number() + 1,
                Step.Kind.CHANGE,
                last.classId(),
                end,
                new Step.Run(
                        run.until() + Days.between(last.time(), end), run.severity(), run.working(), run.watched()),
                null,
                null);
        return Stream.concat(steps.stream(), Stream.of(rest)).toList();
    }

    /** Whether an asset's records stop so long before the class's that it must have left the fleet. */
    private boolean fellSilent(List<Step> steps) {
        List<Step> work = steps.stream()
                .filter(it -> Step.Kind.BILLED.contains(it.happening()))
                .toList();
        if (work.size() < Fitter.FEW_FAILURES) {
            return false;
        }
        double gap = Days.between(work.get(0).time(), work.get(work.size() - 1).time()) / (work.size() - 1);
        return Days.between(steps.get(steps.size() - 1).time(), end)
                > Math.max(Exposure.QUIET_DAYS, LONGEST_SILENCE * gap);
    }

    private Review concluded(List<ItemReviewer.Reviewed> reviewed, int ofAssets, Instant now) {
        ClassSpec spec = owner.spec();
        List<Review.Item> items =
                reviewed.stream().map(ItemReviewer.Reviewed::item).toList();
        List<ItemReviewer.Reviewed> told =
                reviewed.stream().filter(it -> it.savings().isPresent()).toList();
        List<Review.Compared> compared = told.stream()
                .flatMap(it -> Stream.ofNullable(it.item().comparison()))
                .toList();
        Optional<SavingRange> saving = compared.size() < 2
                ? compared.stream().map(Review.Compared::saving).findFirst()
                : Optional.of(total(told, compared));
        List<String> summary = new ArrayList<>(List.of(
                assets.isEmpty() ? "The class has no history yet. Import one, and review again." : observed(items)));
        saving.ifPresent(it -> summary.add(words.verdict(
                it,
                compared.stream()
                        .map(Review.Compared::from)
                        .min(LocalDate::compareTo)
                        .orElseThrow())));
        if (saving.isPresent() && items.stream().allMatch(it -> it.observed().paid() == 0)) {
            summary.add("That is at the prices which were typed in.");
        }
        if (items.size() == 1 && told.isEmpty()) {
            summary.add(items.get(0).summary());
        } else if (told.size() < items.size()) {
            summary.add(
                    told.isEmpty()
                            ? "The records cannot tell what Fettle's advice would have changed. Each item says why."
                            : "That is for " + told.size() + " of " + items.size()
                                    + " items. For the others the records cannot tell, and each says why.");
        }
        words.onBills(incidents.stream()
                        .flatMap(it -> it.values().stream())
                        .flatMap(List::stream)
                        .toList())
                .ifPresent(summary::add);
        String reruled = told.stream()
                .map(ItemReviewer.Reviewed::item)
                .filter(it -> !(it.item() == null ? owner : owner.items().getOrDefault(it.item(), owner))
                        .configured()
                        .policy()
                        .needsLifetime())
                .map(Review.Item::name)
                .collect(Collectors.joining("; "));
        if (!reruled.isEmpty()) {
            summary.add("That takes Fettle's choice of the time in place of today's fixed rule, for: " + reruled + ".");
        }
        return new Review(
                owner.id(),
                owner.version(),
                spec.currency(),
                now,
                assets.isEmpty() ? null : LocalDate.ofInstant(start, spec.zone()),
                assets.isEmpty() ? null : LocalDate.ofInstant(end, spec.zone()),
                assets.size(),
                ofAssets > assets.size() ? Integer.valueOf(ofAssets) : null,
                items.stream().mapToDouble(it -> it.observed().paid()).sum(),
                saving.map(SavingRange::verdict).orElse(Review.Verdict.CANNOT_TELL),
                saving.orElse(null),
                summary,
                items,
                notes(ofAssets, items.size()));
    }

    /** The items' errors and luck are their own, so their replays are added at random. */
    private SavingRange total(List<ItemReviewer.Reviewed> told, List<Review.Compared> compared) {
        double[] sums = new double[TOTAL_DRAWS];
        for (ItemReviewer.Reviewed item : told) {
            double[] savings = item.savings().orElseThrow();
            Arrays.setAll(sums, i -> sums[i] + savings[random.nextInt(savings.length)]);
        }
        return SavingRange.of(
                compared.stream().mapToDouble(it -> it.saving().amount()).sum(),
                sums,
                compared.stream().mapToDouble(it -> it.asRun().cost()).sum(),
                compared.stream().mapToDouble(it -> it.saving().perYear()).sum());
    }

    private String observed(List<Review.Item> items) {
        List<ObservedWork> all = items.stream().map(Review.Item::observed).toList();
        double paid = all.stream().mapToDouble(ObservedWork::paid).sum();
        int unpriced = all.stream().mapToInt(ObservedWork::unpriced).sum();
        ZoneId zone = owner.spec().zone();
        return "From " + LocalDate.ofInstant(start, zone) + " to " + LocalDate.ofInstant(end, zone) + ", "
                + Figures.count(assets.size(), "asset") + " had "
                + Figures.count(all.stream().mapToInt(ObservedWork::jobs).sum(), "planned job") + " and "
                + Figures.count(all.stream().mapToInt(ObservedWork::failures).sum(), "failure") + ". "
                + (paid == 0
                        ? "The records hold no costs."
                        : "The bills come to " + words.money(paid)
                                + (unpriced == 0 ? "." : ", and " + Figures.number(unpriced) + " of these have none."));
    }

    private List<String> notes(int ofAssets, int items) {
        List<String> notes = new ArrayList<>();
        if (ofAssets > assets.size()) {
            notes.add("The class is large, so every figure is of a fixed sample: " + Figures.number(assets.size())
                    + " of its " + Figures.count(ofAssets, "asset") + ".");
        }
        long silent = owner.spec().followsCalendar()
                ? assets.stream()
                        .filter(it -> fellSilent(it.on(MeterSpec.MAIN)))
                        .count()
                : 0;
        if (silent > 0) {
            notes.add("The records of " + Figures.count(silent, "asset")
                    + " stop long before the others', and the days after that are left out.");
        }
        if (items > 1) {
            notes.add("Each item is reviewed with the work on the others as it really was.");
        }
        return notes;
    }
}
