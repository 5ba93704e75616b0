package io.fettle.domain.wear;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.asset.TrackedMeter;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.ItemOverride;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.ServiceState;
import io.fettle.model.InvalidField;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An asset's steps on their way to the wear of its items. An item whose ages cannot be derived holds up no other. */
public final class ItemWear {
    /** One item after some of the main meter's steps. */
    public record Saved(String id, ItemSteps.State steps, WearState wear) {}

    /** One item on one meter: its own, or one that it only has a limit on. */
    private final class Fold {
        final ItemClock clock;
        final ItemSteps steps;
        final boolean wears;
        WearState wear = WearState.before(0);
        Optional<String> problem = Optional.empty();

        Fold(ItemClock clock, boolean wears) {
            this.clock = clock;
            this.wears = wears;
            steps = new ItemSteps(clock, assetClass, policyOf(clock), catalog);
        }

        void add(Step step) {
            try {
                Step own = steps.see(step);
                wear = wears && problem.isEmpty() ? wear.through(own, catalog) : wear;
            } catch (InvalidField overflow) {
                problem = Optional.of("Its ages cannot be derived: " + Text.why(overflow));
            }
        }
    }

    private final AssetUsage usage;
    private final Catalog catalog;
    private final AssetClass assetClass;
    private final List<ItemClock> clocks;

    /** By meter, and then by item. */
    private final Map<String, Map<String, Fold>> folds = new HashMap<>();

    /** @param saved where the main meter's steps go on from; empty for their start, or a replacement of the whole machine */
    public ItemWear(AssetUsage usage, Catalog catalog, List<Saved> saved) {
        this.usage = usage;
        this.catalog = catalog;
        assetClass = catalog.get(usage.facts().classId());
        Programme programme = assetClass.programme();
        clocks = programme.clocks().stream()
                .filter(it -> usage.facts().itemLog().has(it, programme))
                .toList();
        for (ItemClock clock : clocks) {
            assetClass
                    .item(clock.item())
                    .spec()
                    .meterLimits()
                    .forEach(it -> on(it.meterId()).put(clock.id(), new Fold(clock, false)));
            on(clock.item().meterId()).put(clock.id(), new Fold(clock, true));
        }
        for (Saved it : saved) {
            Fold fold = requireNonNull(on(MeterSpec.MAIN).get(it.id()));
            fold.steps.resume(it.steps());
            fold.wear = it.wear();
        }
    }

    /** Whether any item needs that meter's steps. */
    public boolean needs(String meterId) {
        return !on(meterId).isEmpty();
    }

    public void add(String meterId, Step step) {
        on(meterId).values().forEach(it -> it.add(step));
    }

    /** Empty where an item has a problem, which must not be forgotten. */
    public Optional<List<Saved>> saved() {
        Collection<Fold> main = on(MeterSpec.MAIN).values();
        return main.stream().anyMatch(it -> it.problem.isPresent())
                ? Optional.empty()
                : Optional.of(main.stream()
                        .map(it -> new Saved(it.clock.id(), it.steps.state(), it.wear))
                        .toList());
    }

    /** The machine with its meters and items, once all steps have been added. Call it once. */
    public TrackedAsset addedTo(TrackedAsset machine) {
        if (clocks.isEmpty() && usage.others().isEmpty() && usage.facts().items() == null) {
            return machine;
        }
        var meters = new MeterViews(machine, usage, assetClass.spec());
        List.copyOf(folds.keySet()).forEach(meterId -> usage.tail(meterId).forEach(step -> add(meterId, step)));
        return machine.with(new OtherClocks(
                meters.others(),
                clocks.stream().map(it -> item(it, machine, meters)).toList(),
                usage.facts().itemLog().jobs(),
                meters.limitsOf(machine, assetClass.spec(), meters::serviceUsage)));
    }

    private TrackedItem item(ItemClock clock, TrackedAsset machine, MeterViews meters) {
        AssetClass item = assetClass.item(clock.item());
        Fold fold = requireNonNull(on(clock.item().meterId()).get(clock.id()));
        Optional<TrackedMeter> meter = meters.find(clock.item().meterId());
        Optional<TrackedAsset> asset = meter.filter(it -> fold.problem.isEmpty())
                .map(it -> worn(fold, item, it.counted(), machine.cycle().corrections()))
                .map(it -> it.with(new OtherClocks(
                        List.of(),
                        List.of(),
                        0,
                        meters.limitsOf(
                                it,
                                item.spec(),
                                meterId -> requireNonNull(on(meterId).get(clock.id()))
                                        .steps
                                        .state()
                                        .service()
                                        .cycle()
                                        .startUsage()))));
        return new TrackedItem(
                clock,
                item.spec(),
                item.fittedLaw(item.fit()),
                asset,
                fold.problem.or(() -> Optional.of("Its meter is not followed.").filter(it -> meter.isEmpty())),
                meter.map(meters::perUnit).orElse(0.0));
    }

    /** @param corrections the machine's, since a retraction does not say whose event it took back */
    private TrackedAsset worn(Fold fold, AssetClass item, TrackedAsset counted, int corrections) {
        ItemSteps.State steps = fold.steps.state();
        ServiceState service = steps.service();
        var exposure = new Exposure(
                fold.wear.seen(),
                fold.wear.expected(),
                item.riskShape().orElse(null),
                !service.historyUnknown() && service.breakdown() == null && !steps.retired(),
                service.historyUnknown(),
                FittedLaw.timekeepingOf(item));
        RunningMission mission = counted.mission();
        MissionLog log = counted.missionLog();
        var duty = new PresentDuty(counted.severity(), counted.pace(), counted.sensed())
                .under(item.spec(), counted.asOf());
        Instant idleJobAt = steps.idleJobAt();
        boolean idleInGap = idleJobAt != null && (log.lastEnd() == null || !idleJobAt.isBefore(log.lastEnd()));
        return new TrackedAsset(
                counted.id(),
                item.id(),
                item.version(),
                item.fit(),
                counted.name(),
                counted.depot(),
                policyOf(fold.clock),
                counted.status() == AssetStatus.RETIRED
                        ? AssetStatus.RETIRED
                        : service.breakdown() == null ? AssetStatus.IN_SERVICE : AssetStatus.OUT_OF_SERVICE,
                service.breakdown(),
                counted.asOf(),
                counted.usage(),
                counted.meterOffset(),
                fold.wear.state().withRiskFactor(exposure.riskFactor()),
                duty.severity(),
                service.failures(),
                exposure,
                mission == null ? null : mission.exposedTo(fold.wear.onMission()),
                counted.bookings(),
                new MissionLog(
                        log.usage(),
                        log.hours(),
                        steps.downtime(),
                        log.lastEnd(),
                        idleInGap ? true : null,
                        log.recent()),
                service.cycle().corrected(corrections),
                duty.pace(),
                counted.doubtedMeters(),
                duty.sensed(),
                OtherClocks.NONE,
                counted.stoppages(),
                Symptoms.unread(item));
    }

    private @Nullable Policy policyOf(ItemClock clock) {
        return usage.facts()
                .itemLog()
                .overrideOf(clock, assetClass.programme())
                .map(ItemOverride::policy)
                .orElse(null);
    }

    private Map<String, Fold> on(String meterId) {
        return folds.computeIfAbsent(meterId, it -> new LinkedHashMap<>());
    }
}
