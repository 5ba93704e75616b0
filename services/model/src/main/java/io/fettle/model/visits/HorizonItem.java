package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import io.fettle.model.policy.RenewalRisk;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What an item's jobs and failures cost up to a horizon, as far as the choice of visits can change that. */
final class HorizonItem {
    private final ItemTerms terms;
    private final MoveCost move;
    private final double horizon;
    private final double tick;
    private final double price;
    private final boolean wears;
    private final DoubleUnaryOperator firstWear;
    private final DoubleUnaryOperator laterWear;

    HorizonItem(JointItems items, int item, double horizon) {
        this.horizon = horizon;
        terms = items.terms(item);
        move = items.move(item);
        tick = items.tick(horizon);
        price = terms.price() > 0 ? terms.price() : 1e-3 * items.visitCost();
        RenewalRisk risk = terms.risk();
        CycleCost cycle = move.cycle();
        wears = terms.drifts() && cycle.isCurved();
        double age = Math.max(0, -terms.first().origin());
        Optional<RenewalCounts> counts = wears && risk != null && risk.endsCycle()
                ? ItemTerms.ifComputable(() -> Optional.of(RenewalCounts.of(risk, age, horizon)))
                : Optional.empty();
        if (risk != null && counts.isPresent()) {
            double failure = risk.failureCost() + items.visitCost();
            firstWear = x -> failure * counts.get().fromNow().at(x - age);
            laterWear = x -> failure * counts.get().fromNew().at(x);
        } else {
            firstWear = x -> risk == null || x <= cycle.longest()
                    ? cycle.cost(x) - cycle.price()
                    : risk.failureCost() * risk.weight() * risk.lifetime().cumulativeHazard(x);
            laterWear = firstWear;
        }
    }

    /** When the job must be done; never, if the horizon comes first. */
    double deadline(NextJob job) {
        if (!terms.drifts() && job.alone() < horizon - tick) {
            return Math.max(0, Math.min(job.latest(), (job.alone() + horizon) / 2));
        }
        return job.latest() < horizon - tick ? Math.max(0, job.latest()) : NEVER;
    }

    double price() {
        return price;
    }

    boolean wears() {
        return wears;
    }

    /** The failures of the cycle that a job at that time ends. For a listed job, what moving it there costs. */
    double costUntil(NextJob job, double time) {
        if (wears) {
            return (job.number() == 0 ? firstWear : laterWear).applyAsDouble(time - job.origin());
        }
        return job.exists() && move.cycle().isCurved() && time < horizon ? move.at(time - job.origin()) : 0;
    }

    /** When the job is best done if visits are free and the later ones are evenly spaced; never, if no job pays. */
    double ideal(NextJob job, double now) {
        double deadline = deadline(job);
        if (!wears) {
            return deadline < NEVER && move.cycle().isCurved() ? Math.min(deadline, job.alone()) : deadline;
        }
        double jobs = fewestJobs(job);
        jobs += withJobs(job, now, jobs + 1) < withJobs(job, now, jobs) ? 1 : 0;
        return jobs == 0 ? NEVER : firstOf(job, now, jobs);
    }

    /** An estimate of all that the item still costs, without the visits. */
    double costToGo(NextJob job, double now) {
        if (wears) {
            double jobs = fewestJobs(job);
            return Math.min(withJobs(job, now, jobs), withJobs(job, now, jobs + 1));
        }
        if (deadline(job) == NEVER) {
            return 0;
        }
        // Sharing brings jobs forward, so a count that only just suffices will probably be passed.
        double cycles = (horizon - tick - job.alone()) / terms.gap();
        double whole = Math.ceil(cycles);
        double doubt = Math.min(0.7, 0.15 * whole);
        return move.cycle().price() * (whole + doubt * (cycles - whole + 1));
    }

    private double fewestJobs(NextJob job) {
        double deadline = deadline(job);
        double forced = deadline == NEVER ? 0 : Math.max(1, Math.ceil((horizon - tick - deadline) / terms.span()));
        return Math.max(forced, Math.floor((horizon - job.origin()) / move.bestAge()) - 1);
    }

    private double firstOf(NextJob job, double now, double jobs) {
        double even = job.origin() + (horizon - job.origin()) / (jobs + 1);
        return Math.max(Math.max(now, job.earliest()), Math.min(job.latest(), even));
    }

    private double withJobs(NextJob job, double now, double jobs) {
        if (jobs == 0) {
            return costUntil(job, horizon);
        }
        double first = Math.min(horizon, firstOf(job, now, jobs));
        return costUntil(job, first)
                + jobs * (move.cycle().price() + laterWear.applyAsDouble((horizon - first) / jobs));
    }
}
