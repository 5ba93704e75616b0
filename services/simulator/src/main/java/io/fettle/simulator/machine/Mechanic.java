package io.fettle.simulator.machine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a machine, and does the jobs that its keeper wants, some of them late. */
public final class Mechanic {
    /** A job in a gap is done this long before the mission, when its booking has stopped changing. */
    private static final double LAST_MINUTE = 1.0 / 1440;

    private final Machine machine;
    private final Keeper keeper;
    private double delay;
    private double dueSince = Double.NaN;
    private @Nullable Hire passedGap;

    public Mechanic(Machine machine, Keeper keeper) {
        this.machine = machine;
        this.keeper = keeper;
        delay = machine.luck.delay(machine.world.workshop());
    }

    public Machine machine() {
        return machine;
    }

    public void runUntil(double end) {
        for (Optional<MachineJob> job = keeper.look(machine); machine.day() < end; job = keeper.look(machine)) {
            double jobDay = job.isPresent() ? dayOf(job.get().when()) : notDue(Double.POSITIVE_INFINITY);
            if (jobDay <= machine.day()) {
                attend(job.orElseThrow());
            } else {
                machine.runTowards(Math.min(Math.min(end, jobDay), keeper.nextLook()));
            }
        }
    }

    private double dayOf(MachineJob.When when) {
        if (when instanceof MachineJob.At at) {
            double due = Math.min(machine.dayOf(at.meter()), at.day());
            if (due > machine.day()) {
                return notDue(due);
            }
            dueSince = Double.isNaN(dueSince) ? machine.day() : dueSince;
            return dueSince + delay;
        }
        String missionId = ((MachineJob.Before) when).missionId();
        return notDue(machine.awaited()
                .filter(next -> !next.equals(passedGap) && (missionId == null || missionId.equals(next.id())))
                .map(next -> next.start() - LAST_MINUTE)
                .orElse(Double.POSITIVE_INFINITY));
    }

    private double notDue(double nextLook) {
        dueSince = Double.NaN;
        return nextLook;
    }

    private void attend(MachineJob job) {
        boolean inGap = job.when() instanceof MachineJob.Before;
        if (inGap) {
            passedGap = machine.awaited().orElseThrow();
        }
        if (!inGap || delay == 0) {
            machine.carryOut(job);
        }
        dueSince = Double.NaN;
        delay = machine.luck.delay(machine.world.workshop());
    }
}
