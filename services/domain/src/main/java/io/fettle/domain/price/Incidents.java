package io.fettle.domain.price;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ItemClock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers one asset's bills into the incidents of each of its clocks. No cost is lost, and none counts twice. */
public final class Incidents {
    /** The key of the machine's own clock, which also takes what names an item that the class lacks. */
    public static final String OWN = "";

    /** A repair that names no failure belongs to the clock's last one, if that was at most so long before. */
    private static final double LONGEST_REPAIR_DAYS = 90;

    private static final Step.Bill NO_BILL = new Step.Bill(null, null, null, 0, null);

    private static final class Draft {
        private final @Nullable PriceKind kind;
        private final Instant time;
        private final double stop;
        private @Nullable Double cost;
        private boolean estimated = true;

        Draft(@Nullable PriceKind kind, Instant time, @Nullable Double cost, double stop) {
            this.kind = kind;
            this.time = time;
            this.cost = cost;
            this.stop = stop;
        }

        /** @param whole whether the job's cost takes the place of the failure's estimate */
        void pay(@Nullable Double amount, boolean whole) {
            if (amount != null) {
                cost = amount + (whole && estimated ? 0 : requireNonNullElse(cost, 0.0));
                estimated &= !whole;
            }
        }
    }

    private static final class Ledger {
        private final List<Draft> drafts = new ArrayList<>();
        private @Nullable Draft unrepaired;
        private @Nullable Draft unreplaced;
    }

    private final AssetClass owner;
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private final Map<Long, Draft> failures = new HashMap<>();
    private final Map<LocalDate, List<Draft>> plannedByDay = new HashMap<>();

    private Incidents(AssetClass owner) {
        this.owner = owner;
    }

    /**
     * By the id of each clock, in order.
     *
     * @param steps those on the main meter, in order and with their bills
     */
    public static Map<String, List<Incident>> of(List<Step> steps, AssetClass owner) {
        var incidents = new Incidents(owner);
        steps.stream()
                .filter(it -> it.classId().equals(owner.id()) && Step.Kind.BILLED.contains(it.happening()))
                .forEach(incidents::add);
        Map<String, List<Incident>> all = new HashMap<>();
        incidents.ledgers.forEach((clock, ledger) ->
                all.put(clock, ledger.drafts.stream().map(incidents::closed).toList()));
        return all;
    }

    private void add(Step step) {
        ItemWork work = step.work();
        List<ItemClock> clocks = work == null ? List.of() : owner.programme().named(work.item());
        Step.Bill bill = requireNonNullElse(step.bill(), NO_BILL);
        Step.Kind kind = step.happening();
        if (clocks.isEmpty()) {
            add(OWN, work == null ? kind : Step.Kind.OTHER, step, bill.cost(), bill.failure());
        }
        // A job on all positions is shared among them. A failure of no one position is only a cost.
        Double share = bill.cost() == null ? null : Double.valueOf(bill.cost() / Math.max(1, clocks.size()));
        for (ItemClock clock : clocks) {
            add(
                    clock.id(),
                    kind.isFailure() && clocks.size() > 1 ? Step.Kind.OTHER : kind,
                    step,
                    share,
                    bill.failure());
        }
    }

    private void add(String clock, Step.Kind kind, Step step, @Nullable Double cost, long failure) {
        Ledger ledger = ledgers.computeIfAbsent(clock, it -> new Ledger());
        Draft named = step.happening().isFailure() ? null : failures.get(failure);
        Draft cause = named != null ? named : causeOf(kind, step.time(), ledger);
        if (kind == Step.Kind.REPLACEMENT) {
            ledger.unreplaced = null;
        }
        if (cause != null) {
            cause.pay(cost, named != null);
            return;
        }
        if (kind == Step.Kind.REPAIR && cost == null) {
            return;
        }
        PriceKind priced = PriceKind.ofStep(kind);
        var draft = new Draft(priced, step.time(), cost, priced == PriceKind.MAJOR_FAILURE ? 1 : 0);
        ledger.drafts.add(draft);
        if (kind.isMajor()) {
            ledger.unreplaced = draft;
        } else if (kind.isFailure()) {
            ledger.unrepaired = draft;
        } else if (priced != null) {
            plannedByDay.computeIfAbsent(dayOf(draft), it -> new ArrayList<>()).add(draft);
        }
        if (kind.isFailure() && failure != 0) {
            failures.put(failure, draft);
        }
    }

    private static @Nullable Draft causeOf(Step.Kind kind, Instant time, Ledger ledger) {
        Draft last = ledger.unrepaired;
        return switch (kind) {
            case REPLACEMENT -> ledger.unreplaced;
            case REPAIR -> last != null && Days.between(last.time, time) <= LONGEST_REPAIR_DAYS ? last : null;
            default -> null;
        };
    }

    /** The planned jobs of one day are taken to have shared a stop. */
    private Incident closed(Draft draft) {
        boolean planned = draft.kind != null && draft.kind.isPlanned();
        return new Incident(
                draft.kind,
                draft.time,
                draft.cost,
                planned
                        ? 1.0
                                / plannedByDay
                                        .getOrDefault(dayOf(draft), List.of(draft))
                                        .size()
                        : draft.stop);
    }

    private LocalDate dayOf(Draft draft) {
        return LocalDate.ofInstant(draft.time, owner.spec().zone());
    }
}
