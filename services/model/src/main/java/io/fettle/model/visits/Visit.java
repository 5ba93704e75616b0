package io.fettle.model.visits;

import java.util.List;

/**
 * One stop in the workshop.
 *
 * @param after on the machine's clock, from now
 * @param jobs in the order of the items, with those that another job includes
 * @param saving against a stop for each job: the stops saved, less the cost of moving the jobs; never negative
 */
public record Visit(double after, List<VisitJob> jobs, double saving) {
    public Visit {
        jobs = List.copyOf(jobs);
    }

    public List<String> ids() {
        return jobs.stream().map(VisitJob::id).toList();
    }
}
