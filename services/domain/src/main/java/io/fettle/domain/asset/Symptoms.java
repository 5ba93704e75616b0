package io.fettle.domain.asset;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.domain.condition.SignalPoint;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.domain.condition.UsageLine;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a clock's signals have said lately, and the model that reads them.
 *
 * @param samples from the oldest; those from before its last job are passed over
 */
public record Symptoms(ConditionModel model, List<SignalSample> samples) {
    /** With no samples yet. Absent unless that class or item names signals, and they beat age. */
    public static @Nullable Symptoms unread(AssetClass assetClass) {
        ConditionSpec named = assetClass.spec().condition();
        return named == null
                ? null
                : assetClass
                        .fittedLaw(assetClass.fit())
                        .flatMap(FittedLaw::conditionModel)
                        .filter(model -> model.signals().stream()
                                .allMatch(it -> named.signals().contains(it.signal())))
                        .map(it -> new Symptoms(it.pricedAt(CallInPrices.ratioOf(assetClass.spec())), List.of()))
                        .orElse(null);
    }

    /** That machine, with the samples on each meter given to those of its clocks that have symptoms. */
    public static TrackedAsset sampled(TrackedAsset machine, Function<String, List<SignalSample>> onMeter) {
        OtherClocks others = machine.others();
        List<TrackedItem> items = others.items().stream()
                .map(item -> item.changed(it ->
                        it.sampled(() -> onMeter.apply(item.clock().item().meterId()).stream()
                                .map(sample -> sample.seenFrom(item.id()))
                                .toList())))
                .toList();
        return machine.sampled(() -> onMeter.apply(MeterSpec.MAIN))
                .with(new OtherClocks(others.meters(), items, others.itemJobs(), others.limits()));
    }

    /** The usage before which no sample bears on that clock. */
    public static double readsFrom(TrackedAsset clock) {
        Symptoms own = clock.symptoms();
        return clock.usage()
                - (own == null
                        ? 0
                        : Math.min(own.model().memory(), clock.state().sincePm()));
    }

    /** At the clock's present usage. */
    public UnitHealth healthOf(TrackedAsset clock) {
        return healthOf(clock, (sample, health) -> {});
    }

    /** @param along is shown it after each sample of its present life */
    public UnitHealth healthOf(TrackedAsset clock, BiConsumer<SignalSample, UnitHealth> along) {
        Cycle cycle = clock.cycle();
        var health = new UnitHealth(model, clock.pace().severity());
        var line = new UsageLine(
                samples,
                Stream.concat(
                                Stream.of(new UsageLine.Known(cycle.start(), cycle.startUsage()))
                                        .filter(it -> cycle.jobs() > 0),
                                Stream.of(new UsageLine.Known(clock.pace().readAt(), clock.usage())))
                        .toList());
        SignalPoint.Reader reader = model.reader();
        double age = clock.state().sincePm();
        samples.stream()
                .filter(it -> cycle.jobs() == 0 || it.time().isAfter(cycle.start()))
                .forEach(it -> {
                    health.add(reader.read(it, Math.max(0, age - Math.max(0, clock.usage() - line.at(it.time())))));
                    along.accept(it, health);
                });
        health.runTo(age);
        return health;
    }
}
