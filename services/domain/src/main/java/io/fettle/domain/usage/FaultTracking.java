package io.fettle.domain.usage;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.catalog.FaultRules;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FaultReported;
import io.fettle.domain.event.EventData.MaintenanceDone;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an asset's history into its faults. They need no usage, so their reports wait for no meter, and make no step. */
final class FaultTracking {

    /** Open and recent ones together. */
    static final int MOST = 50;

    /** A rule acts on the reports from this long before it was made. Earlier ones are history. */
    private static final int REACH_DAYS = 7;

    /** Ended ones are forgotten first, then notes, then those that need a repair; of each, the longest quiet. */
    private static final Comparator<Fault> LEAST_NEEDED = Comparator.comparing((Fault it) -> it.end() == null)
            .thenComparing(Fault::action)
            .thenComparing(it -> it.reports().last());

    private final String assetId;
    private final BiConsumer<StoredEvent, String> flag;
    private final IdentityHashMap<ClassSpec, FaultRules> rules = new IdentityHashMap<>();
    private final Map<String, FaultCode> codes = new HashMap<>();

    /** The oldest first. */
    private final List<Fault> faults;

    FaultTracking(String assetId, List<Fault> from, BiConsumer<StoredEvent, String> flag) {
        this.assetId = assetId;
        this.flag = flag;
        faults = new ArrayList<>(from);
    }

    boolean keepsDown() {
        return !faults.isEmpty() && faults.stream().anyMatch(Fault::keepsDown);
    }

    List<Fault> faults() {
        return List.copyOf(faults);
    }

    /**
     * Takes all the events of one time: codes that come on, codes that clear, and then what people did.
     *
     * @param assetClass the one that the asset is in after them
     */
    void take(List<StoredEvent> sameTime, Supplier<AssetClass> assetClass) {
        if (faults.isEmpty() && sameTime.stream().noneMatch(it -> it.event().data() instanceof FaultReported)) {
            return;
        }
        for (StoredEvent it : sameTime) {
            if (it.event().data() instanceof FaultReported report && !report.hasCleared()) {
                activate(it, report, assetClass.get());
            }
        }
        for (StoredEvent it : sameTime) {
            if (it.event().data() instanceof FaultReported report && report.hasCleared()) {
                latestOf(report.code())
                        .ifPresent(fault -> replace(
                                fault,
                                fault.with(fault.reports().clearedAt(it.event().time()))));
            }
        }
        if (sameTime.stream().anyMatch(it -> canChangeFaults(it.event().type()))) {
            SameTimeJobs.reconcile(SameTimeOrder.ordered(sameTime, MeterSpec.MAIN), (entry, why) -> {})
                    .forEach(entry -> follow(entry, assetClass.get()));
        }
    }

    private static boolean canChangeFaults(EventType type) {
        return switch (type) {
            case MAINTENANCE_DONE, ASSET_RELEASED, ASSET_RETIRED, ASSET_UPDATED, ASSET_REGISTERED -> true;
            default -> false;
        };
    }

    private void activate(StoredEvent event, FaultReported report, AssetClass assetClass) {
        Instant time = event.event().time();
        Optional<Fault> latest = latestOf(report.code());
        if (latest.isPresent()) {
            Fault known = latest.get();
            Fault again = known.with(known.reports().activeAt(time));
            if (lingers(known, time)) {
                replace(known, again);
                return;
            } else if (known.end() == null && !known.reports().areQuietAt(time)) {
                replace(known, judged(again, report.description(), assetClass));
                return;
            } else if (known.end() == null) {
                replace(known, known.ended(Fault.Ending.LAPSED, time));
            }
        }
        Fault fresh = judged(
                new Fault(
                        report.code(),
                        null,
                        report.isOn(MeterSpec.MAIN) ? report.meter() : null,
                        FaultRule.Action.NOTE,
                        null,
                        Fault.Reports.startingAt(time),
                        Fault.keyOf(assetId, report.code()).digest(),
                        false,
                        null),
                report.description(),
                assetClass);
        if (fresh.action() == FaultRule.Action.IGNORE) {
            return;
        }
        if (makeRoomFor(fresh)) {
            faults.add(fresh);
        } else if (fresh.awaitsRepair()) {
            flag.accept(event, "The asset has " + MOST + " faults that wait for a repair, so this one is not counted.");
        }
    }

    private static boolean lingers(Fault fault, Instant time) {
        Fault.End end = fault.end();
        return end != null
                && fault.reports().clearedAt() == null
                && !time.isAfter(end.at().plus(Fault.AFTER_REPAIR));
    }

    /** A fault that waits for its repair gives way only to a graver one, or once it has gone quiet. One that has the machine down never does. */
    private boolean makeRoomFor(Fault fresh) {
        if (faults.size() < MOST) {
            return true;
        }
        Fault least = Collections.min(faults, LEAST_NEEDED);
        boolean yields = !least.awaitsRepair()
                || fresh.action().compareTo(least.action()) > 0
                || (fresh.awaitsRepair()
                        && !least.keepsDown()
                        && least.reports().areQuietAt(fresh.reports().last()));
        return yields && faults.remove(least);
    }

    /** By the class's present rules, but no more gravely than those of its time. */
    private Fault judged(Fault fault, @Nullable String description, AssetClass assetClass) {
        Optional<FaultRule> rule = ruleOf(fault, assetClass.configured());
        FaultRule.Action action = rule.map(FaultRule::action).orElse(FaultRule.Action.NOTE);
        if (action.needsRepair()) {
            Instant reached = Days.after(fault.reports().last(), REACH_DAYS);
            FaultRule.Action then = ruleOf(fault, assetClass.specAt(reached))
                    .map(FaultRule::action)
                    .filter(it -> it.needsRepair()
                            && reached.isAfter(assetClass.versions().get(0).createdAt()))
                    .orElse(FaultRule.Action.NOTE);
            action = Collections.min(List.of(action, then));
        }
        return fault.judged(
                action,
                rule.map(FaultRule::item).orElse(null),
                Optional.ofNullable(description)
                        .filter(it -> !it.isBlank())
                        .or(() -> rule.map(FaultRule::description))
                        .map(FaultTracking::shortened)
                        .orElse(null));
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= Text.LONGEST_ID
                ? text
                : text.substring(0, text.offsetByCodePoints(0, Text.LONGEST_ID - 1)) + "…";
    }

    private Optional<FaultRule> ruleOf(Fault fault, ClassSpec spec) {
        return rules.computeIfAbsent(spec, FaultRules::new).of(fault.code());
    }

    private void follow(HistoryEntry entry, AssetClass assetClass) {
        faults.replaceAll(fault -> {
            if (fault.end() != null) {
                return fault;
            } else if (entry.data() instanceof MaintenanceDone job) {
                return entry.repeated() ? fault : after(job, entry, fault, assetClass.programme());
            } else if (entry.data() instanceof EventData.AssetReleased) {
                return fault.afterRelease();
            } else if (entry.data() instanceof EventData.AssetRetired) {
                return fault.ended(Fault.Ending.RETIRED, entry.time());
            }
            return entry.classId().isPresent() ? judged(fault, null, assetClass) : fault;
        });
        faults.removeIf(it -> it.action() == FaultRule.Action.IGNORE);
    }

    /** A repair that names neither the fault nor its item may have been for anything, and ends none. */
    private Fault after(MaintenanceDone job, HistoryEntry entry, Fault fault, Programme programme) {
        EventData.FailureKey named = job.failure();
        if (named != null && (named.digest() == fault.mendedBy() || named.equals(Fault.keyOf(assetId, fault.code())))) {
            return job.wasFailed() ? fault.handedTo(entry.failure()) : fault.ended(Fault.Ending.REPAIRED, entry.time());
        }
        if (job.wasFailed()) {
            return fault;
        }
        String item = job.item();
        List<ItemClock> worked = item == null ? List.of() : programme.named(item);
        List<ItemClock> faulty = fault.item() == null ? List.of() : programme.named(fault.item());
        boolean replacement = job.kind() == JobKind.REPLACEMENT;
        if ((replacement && item == null)
                || (job.kind().restartsClock() && all(faulty, it -> it.isReplacedBy(replacement, worked)))) {
            return fault.ended(Fault.Ending.REPLACED, entry.time());
        }
        boolean unnamedRepair =
                job.kind() == JobKind.REPAIR && named == null && !SameTimeJobs.isOwnOrder(job.workOrderId());
        return unnamedRepair && all(faulty, it -> it.isAmong(worked))
                ? fault.ended(Fault.Ending.REPAIRED, entry.time())
                : fault;
    }

    private static boolean all(List<ItemClock> clocks, Predicate<ItemClock> test) {
        return !clocks.isEmpty() && clocks.stream().allMatch(test);
    }

    private Optional<Fault> latestOf(String written) {
        if (codes.size() > 4 * MOST) {
            codes.clear();
        }
        FaultCode code = codes.computeIfAbsent(written, FaultCode::of);
        for (int i = faults.size() - 1; i >= 0; i--) {
            if (codes.computeIfAbsent(faults.get(i).code(), FaultCode::of).equals(code)) {
                return Optional.of(faults.get(i));
            }
        }
        return Optional.empty();
    }

    private void replace(Fault old, Fault changed) {
        faults.set(faults.lastIndexOf(old), changed);
    }
}
