package io.fettle.simulator.demo;

import io.fettle.common.time.Days;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.policy.ActionKind;
import io.fettle.simulator.machine.Keeper;
import io.fettle.simulator.machine.Machine;
import io.fettle.simulator.machine.MachineEvents;
import io.fettle.simulator.machine.MachineItems;
import io.fettle.simulator.machine.MachineJob;
import io.fettle.simulator.machine.Mechanic;
import io.fettle.simulator.strategy.FixedRule;
import io.fettle.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** A machine of the demo's fleet, with its items. */
final class DemoMachine {
    private static final int HISTORY_DAYS = 3 * 365;
    private static final int READ_EVERY_DAYS = 14;

    /** Items get no visit in the history's last days, so that the workshop starts with work to do. */
    private static final int BACKLOG_DAYS = 7;

    private final MachineEvents feed;
    private final Machine machine;
    private final MachineItems items;

    DemoMachine(MachineEvents feed) {
        this.feed = feed;
        int seed = feed.assetId().hashCode();
        machine = new Machine(feed.world(), seed, Optional.empty());
        items = new MachineItems(machine, feed, ~seed);
    }

    /** Registers it as a used machine some years ago, and runs it until today under its class's baselines. */
    void startWithHistory(String depot, double today) {
        World world = feed.world();
        FixedRule habit = FixedRule.byTheBaseline(world).orElseGet(() -> FixedRule.byThePaper(world));
        double meter = Math.floor(new SplittableRandom(feed.assetId().hashCode())
                .nextDouble(Math.min(habit.interval(), 365 * world.usagePerDay())));
        machine.resume(today - HISTORY_DAYS, meter, meter);
        feed.registered(machine.day(), meter, world.name(), depot, meter, items.fitUsed());
        items.readOtherMeters();
        machine.reportTo(feed);
        run(habit.keeperIn(world), today - BACKLOG_DAYS, today);
    }

    void resume(FleetOffice.Known known) {
        machine.resume(Days.between(feed.epoch(), known.asOf().plusMillis(1)), known.usage(), known.sincePm());
        items.resume(known.allItems());
        machine.reportTo(feed);
    }

    /** With no maintenance but for what fails. */
    void runUntil(double day) {
        run(it -> Optional.empty(), Double.NEGATIVE_INFINITY, day);
    }

    /** @param visit orders for PMs and replacements */
    void carryOut(List<WorkOrder> visit) {
        List<MachineItems.Job> jobs = new ArrayList<>();
        for (WorkOrder order : visit) {
            String item = order.brief().item();
            if (item != null) {
                jobs.add(new MachineItems.Job(item, order.kind(), order.id().toString()));
            } else {
                machine.carryOut(new MachineJob(
                        order.kind() == JobKind.PM ? ActionKind.PM : ActionKind.REPLACEMENT,
                        new MachineJob.Before(null),
                        order.due().effectiveness(),
                        order.id().toString()));
            }
        }
        items.followMachine();
        items.visit(jobs);
    }

    /** With a look at the items at least every day, and a reading at least every fortnight, or every day where it has signals. */
    private void run(Keeper ownClock, double lastVisitDay, double until) {
        var mechanic = new Mechanic(machine, new Keeper() {
            @Override
            public Optional<MachineJob> look(Machine seen) {
                items.followMachine();
                if (seen.day() <= lastVisitDay) {
                    items.visitByHabit();
                }
                return ownClock.look(seen);
            }

            @Override
            public double nextLook() {
                return machine.day() + 1;
            }
        });
        while (machine.day() < until) {
            mechanic.runUntil(
                    Math.min(until, machine.day() + (feed.world().truth().warns() ? 1 : READ_EVERY_DAYS)));
            feed.out().accept(feed.reading(machine));
            items.readOtherMeters();
        }
    }
}
