package io.fettle.domain.fit;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.condition.ConditionLearning;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.condition.SignalPoint;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.condition.SignalScale;
import io.fettle.domain.condition.UnitLife;
import io.fettle.domain.condition.UsageLine;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.Tracking;
import io.fettle.model.ageing.AssetState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Cuts the steps and samples of a class's clocks into lives, in bounded memory, and learns from them. */
public final class SymptomEvidence {
    private static final Logger LOG = LoggerFactory.getLogger(SymptomEvidence.class);

    /** Of all lives together, in values; a point costs about as much as ten besides. */
    private static final long MOST_VALUES = 5_000_000;

    private static final int MOST_POINTS_A_LIFE = 600;
    private static final int FEWEST_POINTS_A_LIFE = 8;

    private final AssetClass assetClass;
    private final ClassSpec spec;
    private final List<String> signals;
    private final SignalPoint.Reader reader;
    private final List<UnitLife> lives = new ArrayList<>();
    private int mostPoints = MOST_POINTS_A_LIFE;
    private long pointsSeen;
    private long pointsKept;

    /** {@link UnitLife#thinnedBy} times usage, over all lives. */
    private double thinned;

    /** @param assetClass a class or an item that names signals */
    public SymptomEvidence(AssetClass assetClass) {
        this.assetClass = assetClass;
        spec = assetClass.unfitted();
        signals = Objects.requireNonNull(spec.condition()).signals();
        reader = new SignalPoint.Reader(signals);
    }

    /** Whether that class or item has symptoms to learn from. */
    public static boolean isWanted(AssetClass assetClass) {
        return ConditionSpec.namesSignals(assetClass.configured());
    }

    /** Of whole histories that are at hand. */
    public static SymptomEvidence of(AssetClass assetClass, Catalog catalog, Collection<Tracking.Result> histories) {
        var evidence = new SymptomEvidence(assetClass);
        String meterId = evidence.meterId(catalog);
        histories.forEach(it -> evidence.add(
                it.asset(),
                Stream.concat(it.stepsOn(meterId).stream(), it.asset().tail(meterId).stream())
                        .toList(),
                it.samplesOn(meterId),
                catalog));
        return evidence;
    }

    /** The one that its clocks count on. */
    public String meterId(Catalog catalog) {
        return ItemEvidence.clocksOf(assetClass, catalog).stream()
                .map(it -> it.item().meterId())
                .findFirst()
                .orElse(MeterSpec.MAIN);
    }

    /** One machine's steps and samples on that meter, for its own clock or for each position of the item. */
    public void add(AssetUsage asset, List<Step> steps, List<SignalSample> samples, Catalog catalog) {
        if (assetClass.itemId() == null) {
            add(steps, samples);
        }
        for (ItemClock clock : ItemEvidence.clocksOf(assetClass, catalog)) {
            ItemEvidence.stepsOf(clock, asset, catalog.get(assetClass.classId()), catalog)
                    .ifPresent(seen -> add(
                            steps.stream().map(seen::see).toList(),
                            samples.stream().map(it -> it.seenFrom(clock.id())).toList()));
        }
    }

    /**
     * @param steps all of one clock's, with its tail
     * @param samples on its meter, from the oldest
     */
    public void add(List<Step> steps, List<SignalSample> samples) {
        var line = new UsageLine(
                samples,
                steps.stream()
                        .filter(it -> it.kind() != Step.Kind.MEASURED)
                        .map(it -> new UsageLine.Known(it.time(), it.run().until()))
                        .toList());
        List<SignalPoint> points = new ArrayList<>();
        List<UnitLife.Run> runs = new ArrayList<>();
        double usage = 0;
        double age = 0;
        int next = 0;
        for (Step step : steps) {
            double gained = Math.max(0, step.run().until() - usage);
            for (; next < samples.size() && !samples.get(next).time().isAfter(step.time()); next++) {
                SignalSample sample = samples.get(next);
                points.add(reader.read(sample, age + Math.max(0, Math.min(gained, line.at(sample.time()) - usage))));
            }
            boolean watched = step.run().watched() && step.classId().equals(assetClass.id());
            boolean failed = watched && step.isEvidence(spec);
            if (watched && (gained > 0 || failed)) {
                runs.add(new UnitLife.Run(age, age + gained, step.run().severityUnder(assetClass.spec()), failed));
            }
            usage = step.run().until();
            age += gained;
            double after = step.after(spec, AssetState.used(age, age, age)).sincePm();
            if (after != age || step.kind().isMajor()) {
                keep(new UnitLife(
                        List.copyOf(points),
                        List.copyOf(runs),
                        failed && step.kind().isMajor()));
                // A registration that gives the ages changes no unit, so the values that came with it still stand.
                points.replaceAll(it -> it.at(after));
                points.removeIf(it -> step.kind() != Step.Kind.RESTATEMENT);
                runs.clear();
                age = after;
            }
        }
        keep(new UnitLife(List.copyOf(points), List.copyOf(runs), false));
    }

    public ConditionFit learn(ConditionFit.Basis basis) {
        double usage = lives.stream()
                .filter(it -> !it.points().isEmpty())
                .mapToDouble(UnitLife::usage)
                .sum();
        // Planning sees every sample, and must smooth them as much as merging and thinning have smoothed these.
        double merged = pointsKept == 0 ? 0 : usage / pointsKept * (1 - pointsKept / (double) pointsSeen) / 2;
        merged += thinned == 0 ? 0 : thinned / usage / 2;
        try {
            ConditionLearning.Learned learned = new ConditionLearning(
                            signals, lives, new ConditionLearning.Terms(CallInPrices.ratioOf(spec), merged))
                    .learn();
            return new ConditionFit(basis, learned.report(), learned.model());
        } catch (RuntimeException unfit) {
            // The law by age must still be fitted.
            LOG.warn("The signals of class {} cannot be fitted", assetClass.quotedName(), unfit);
            return new ConditionFit(
                    basis,
                    ConditionReport.unused(
                            ConditionReport.Verdict.FAILED,
                            "The signals cannot be fitted: " + Text.why(unfit),
                            0,
                            List.of()),
                    null);
        }
    }

    private void keep(UnitLife life) {
        if (life.runs().isEmpty()
                || (life.points().isEmpty() && !signals.stream().allMatch(SignalScale::isCount))) {
            return;
        }
        UnitLife kept = life.withAtMost(mostPoints);
        lives.add(kept);
        pointsSeen += life.points().size();
        thinned += life.thinnedBy() * life.usage();
        pointsKept += kept.points().size();
        if (pointsKept * (signals.size() + 10) > MOST_VALUES && mostPoints > FEWEST_POINTS_A_LIFE) {
            mostPoints /= 2;
            lives.replaceAll(it -> it.withAtMost(mostPoints));
            pointsKept = lives.stream().mapToLong(it -> it.points().size()).sum();
        }
    }
}
