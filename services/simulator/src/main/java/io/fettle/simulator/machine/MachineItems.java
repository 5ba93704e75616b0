package io.fettle.simulator.machine;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.JobKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The items and further meters of a simulated machine. They follow its meter and its severity, and it reports their failures
 * and jobs.
 */
public final class MachineItems {
    /** By habit, a stop takes along whatever has used this share of its interval. */
    private static final double NEARLY_DUE = 0.8;

    /** @param orderId the work order that it answers */
    public record Job(String item, JobKind kind, @Nullable String orderId) {}

    /** @param sincePm on the item's own meter; absent where its ages are not known */
    public record Wear(String id, @Nullable Double sincePm) {}

    private final Machine machine;
    private final MachineEvents feed;
    private final ClassSpec spec;
    private final SplittableRandom random;
    private final List<SimulatedItem> items = new ArrayList<>();

    /** How fast its further meters run for each unit on the main one, against its class's. */
    private final double otherPace;

    private double meter;
    private double severity = 1;
    private int replacements;

    public MachineItems(Machine machine, MachineEvents feed, long seed) {
        this.machine = machine;
        this.feed = feed;
        spec = machine.world.assetClass();
        random = new SplittableRandom(seed);
        otherPace = random.nextDouble(0.85, 1.15);
    }

    /** Fits all items, each part of the way through its interval, and answers what a registration says of them. */
    public List<ItemAges> fitUsed() {
        meter = machine.meter();
        List<ItemAges> stated = new ArrayList<>();
        for (ItemClock clock : Programme.of(spec.allItems()).clocks()) {
            SimulatedItem item = fit(clock);
            double rate = perUnit(clock.item().meterId());
            double pace = rate * machine.world.usagePerDay();
            boolean byDateAlone = Double.isInfinite(item.usualUsage) && Double.isFinite(item.usualDays);
            double days = byDateAlone ? random.nextDouble(item.usualDays) : (rate * meter % item.usualUsage) / pace;
            double worn = Math.floor(Math.min(rate * meter, days * pace));
            item.lastDone(machine.day() - days, worn);
            stated.add(feed.stated(clock.id(), machine.day() - days, worn));
        }
        return stated;
    }

    /** Fits only these, for a machine that is taken up again. */
    public void resume(List<Wear> known) {
        meter = machine.meter();
        Programme programme = Programme.of(spec.allItems());
        known.forEach(it -> programme
                .one(it.id())
                .ifPresent(clock -> fit(clock).lastDone(machine.day(), requireNonNullElse(it.sincePm(), 0.0))));
    }

    /** Wears the items by what the machine has done since the last call. What has failed meanwhile is found, and mended, now. */
    public void followMachine() {
        double usage = machine.meter() - meter;
        for (SimulatedItem item : items) {
            if (machine.replacements() > replacements) {
                item.lastDone(machine.day(), 0);
            } else if (usage > 0 && item.run(usage * perUnit(item.clock.item().meterId()), severity)) {
                fail(item);
            }
        }
        meter = machine.meter();
        severity = machine.severity();
        replacements = machine.replacements();
    }

    /** Makes a visit if an item's usual interval is up, or if the machine has just been serviced anyway. */
    public void visitByHabit() {
        double day = machine.day();
        if (machine.lastServiceDay() == day || items.stream().anyMatch(it -> it.shareUsed(day) >= 1)) {
            List<SimulatedItem> due =
                    items.stream().filter(it -> it.shareUsed(day) >= NEARLY_DUE).toList();
            List<ItemClock> clocks = due.stream().map(it -> it.clock).toList();
            visit(due.stream()
                    .filter(it -> !it.clock.isIncludedIn(clocks))
                    .map(it -> new Job(it.clock.id(), it.usualJob(), null))
                    .toList());
        }
    }

    /** The jobs share the cost of the stop. One on an item that the simulation lacks is reported all the same. */
    public void visit(List<Job> jobs) {
        for (Job job : jobs) {
            Optional<SimulatedItem> item = items.stream()
                    .filter(it -> it.clock.id().equals(job.item()))
                    .findFirst();
            item.ifPresent(this::renew);
            double price = item.map(it -> it.priceOf(job.kind())).orElse(0.0);
            feed.done(machine.day(), machine.meter(), job, Math.rint(price + spec.visitPrice() / jobs.size()));
        }
    }

    public void readOtherMeters() {
        spec.otherMeters().forEach(it -> feed.read(machine.day(), it.id(), machine.meter() * perUnit(it.id())));
    }

    private SimulatedItem fit(ItemClock clock) {
        var item = new SimulatedItem(clock, spec.of(clock.item()).wear(), random.nextLong());
        items.add(item);
        return item;
    }

    /** The price of a failure that ends a part includes the new part, and the stop is added to it. */
    private void fail(SimulatedItem item) {
        boolean ends = item.endsAtFailure();
        double cost = item.failureCost() + (ends ? spec.visitPrice() : 0);
        feed.failed(machine.day(), machine.meter(), item.clock.id(), ends, cost);
        if (ends) {
            renew(item);
            feed.done(machine.day(), machine.meter(), new Job(item.clock.id(), JobKind.REPLACEMENT, null), 0);
        }
    }

    private void renew(SimulatedItem worked) {
        items.stream()
                .filter(it -> it.equals(worked) || worked.clock.includes().contains(it.clock.id()))
                .forEach(it -> it.lastDone(machine.day(), 0));
    }

    private double perUnit(String meterId) {
        return spec.meter(meterId)
                .map(MeterSpec::usagePerDay)
                .map(pace -> otherPace * pace / machine.world.usagePerDay())
                .orElse(1.0);
    }
}
