package io.fettle.domain.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pairs an asset's failures with the jobs that mend them, and finds for each repair the next failure of its item. */
final class RepairFold {
    /** A failure with its job, or a repair job that has no failure on record. */
    private static final class Repair {
        final Step first;
        final boolean ofWear;
        Instant mendedAt;
        boolean hasJob;
        boolean awaitsReplacement;

        @Nullable
        Double cost;

        Repair(Step first) {
            this.first = first;
            ofWear = first.happening() != Step.Kind.DAMAGE && first.happening() != Step.Kind.MAJOR_DAMAGE;
            mendedAt = first.time();
        }

        void bill(Step.Bill bill) {
            Double more = bill.cost();
            if (more != null) {
                cost = more + requireNonNullElse(cost, 0.0);
            }
        }
    }

    private final Catalog catalog;
    private final Map<String, List<Repair>> byItem = new TreeMap<>();
    private final Map<Long, Repair> byFailure = new HashMap<>();

    RepairFold(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Takes the next step on the main meter. */
    void add(Step step) {
        Step.Bill bill = step.bill();
        if (bill == null) {
            return;
        }
        Step.Kind kind = step.happening();
        List<Repair> ofItem = byItem.computeIfAbsent(itemOf(step), it -> new ArrayList<>());
        Repair last = ofItem.isEmpty() ? null : ofItem.get(ofItem.size() - 1);
        Repair named = byFailure.get(bill.failure());
        if (kind.isFailure()) {
            Repair repair = last != null && isReportedAgain(last, step) ? last : open(ofItem, step);
            repair.awaitsReplacement |= kind.isMajor() && !repair.hasJob;
            repair.bill(bill);
            byFailure.put(bill.failure(), repair);
        } else if (named != null) {
            mend(named, step, bill);
        } else if (kind == Step.Kind.REPAIR) {
            mend(
                    last != null && (!last.hasJob || last.mendedAt.equals(step.time())) ? last : open(ofItem, step),
                    step,
                    bill);
        } else if (kind == Step.Kind.REPLACEMENT && last != null && last.awaitsReplacement) {
            mend(last, step, bill);
        }
        if (step.kind() == Step.Kind.REPLACEMENT) {
            byItem.values().stream()
                    .filter(it -> !it.isEmpty())
                    .forEach(it -> it.get(it.size() - 1).awaitsReplacement = false);
        }
    }

    /** Files that give only dates have several rows for one repair. */
    private static boolean isReportedAgain(Repair last, Step failure) {
        boolean ofWear = Step.Kind.WORK.contains(failure.happening());
        return last.ofWear == ofWear
                && (last.mendedAt.equals(failure.time())
                        || (last.awaitsReplacement && failure.happening().isMajor()));
    }

    private static Repair open(List<Repair> ofItem, Step step) {
        var repair = new Repair(step);
        ofItem.add(repair);
        return repair;
    }

    private static void mend(Repair repair, Step job, Step.Bill bill) {
        repair.mendedAt = job.time();
        repair.hasJob = true;
        repair.awaitsReplacement = false;
        repair.bill(bill);
    }

    private String itemOf(Step step) {
        ItemWork work = step.work();
        return work == null
                ? Ledger.WHOLE_MACHINE
                : catalog.get(step.classId())
                        .programme()
                        .one(work.item())
                        .map(ItemClock::id)
                        .orElse(work.item());
    }

    Stream<RepairOutcome> outcomes() {
        return byItem.entrySet().stream()
                .flatMap(it -> outcomes(
                        it.getKey(),
                        it.getValue().stream().filter(repair -> repair.ofWear).toList()));
    }

    /** A failure is laid to the last repair before it alone, so that its cost counts once. */
    private static Stream<RepairOutcome> outcomes(String item, List<Repair> repairs) {
        NavigableMap<Instant, Repair> byStart = new TreeMap<>();
        repairs.forEach(it -> byStart.putIfAbsent(it.first.time(), it));
        Map<Instant, Repair> blamed = new HashMap<>();
        for (Repair it : repairs) {
            Optional.ofNullable(byStart.higherKey(it.mendedAt))
                    .ifPresent(next -> blamed.merge(
                            next, it, (one, other) -> other.mendedAt.isBefore(one.mendedAt) ? one : other));
        }
        return repairs.stream().map(it -> {
            Optional<Repair> back = Optional.ofNullable(byStart.higherKey(it.mendedAt))
                    .filter(next -> it.equals(blamed.get(next)))
                    .map(byStart::get);
            return new RepairOutcome(
                    it.first.classId(),
                    requireNonNull(it.first.bill()).depot(),
                    item,
                    it.mendedAt,
                    back.map(next -> next.first.time()).orElse(null),
                    back.map(next -> next.cost).orElse(null));
        });
    }
}
