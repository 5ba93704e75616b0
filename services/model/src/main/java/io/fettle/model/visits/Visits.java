package io.fettle.model.visits;

import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses which jobs of a machine's items share a stop in the workshop. It keeps no state, so any thread may call it. */
public final class Visits {
    /** The most visits that a plan lists. */
    public static final int MOST = 2500;

    private Visits() {}

    /** @throws InvalidField if there would be over {@value #MOST} visits before a horizon */
    public static VisitPlan plan(VisitRequest request) {
        Double horizon = request.horizon();
        var items = new JointItems(request.items(), request.visitCost(), horizon == null ? request.reach() : horizon);
        List<Stop> stops = horizon == null
                ? longRun(items, request.inWorkshop(), request.standing(), request.reach())
                : toHorizon(items, request.inWorkshop(), horizon);
        List<Visit> visits = new ArrayList<>();
        NextJob[] next = items.firstJobs();
        for (Stop stop : stops) {
            visits.add(items.described(next, stop, request.inWorkshop() && stop.at() == 0));
            next = items.after(next, stop);
        }
        return new VisitPlan(
                visits,
                horizon == null ? null : expectedCost(items, stops, request.inWorkshop(), horizon),
                items.rhythms());
    }

    /** Plans each stop from the state that the one before it leaves. */
    private static List<Stop> longRun(JointItems items, boolean inWorkshop, @Nullable Visit standing, double reach) {
        List<Stop> stops = new ArrayList<>();
        NextJob[] next = items.firstJobs();
        var choice = new NextStop(items, next, 0);
        if (!choice.exists()) {
            return stops;
        }
        Stop stop = inWorkshop ? choice.atOnce() : choice.best();
        boolean usesWorkshop = inWorkshop && !stop.jobs().isEmpty();
        stop = stop.jobs().isEmpty() ? choice.best() : stop;
        if (standing != null && (!usesWorkshop || standing.after() <= 0)) {
            stop = StandingVisit.orElse(standing, stop, items, next, choice);
        }
        do {
            stops.add(stop);
            if (stop.at() >= reach) {
                break;
            }
            next = items.after(next, stop);
            choice = new NextStop(items, next, stop.at());
            if (!choice.exists()) {
                break;
            }
            stop = choice.best();
        } while (stop.at() <= reach + items.tick(reach) && stops.size() < MOST);
        return stops;
    }

    private static List<Stop> toHorizon(JointItems items, boolean inWorkshop, double horizon) {
        var problem = new HorizonProblem(items, horizon, inWorkshop);
        List<Stop> longRun = longRun(items, inWorkshop, null, horizon).stream()
                .filter(stop -> stop.at() < horizon - problem.tick)
                .toList();
        if (longRun.size() == MOST) {
            throw new InvalidField("horizon", "is too far: it would take " + MOST + " visits or more");
        }
        return HorizonPolish.of(problem, items.visitCost() == 0 ? longRun : HorizonBeam.search(problem, longRun));
    }

    private static double expectedCost(JointItems items, List<Stop> stops, boolean inWorkshop, double horizon) {
        double cost = items.visitCost()
                * stops.stream().filter(stop -> !inWorkshop || stop.at() > 0).count();
        for (int i = 0; i < items.size(); i++) {
            ItemTerms terms = items.terms(i);
            var bill = new ItemBill(terms.item(), items.visitCost(), horizon);
            NextJob job = terms.first();
            for (Stop stop : stops) {
                if (stop.jobs().get(i)) {
                    bill.job(stop.at(), job.action(), items.inclusions().coverOf(i, stop.jobs()) < 0);
                    job = terms.recurrence().after(job, stop.at());
                }
            }
            cost += bill.totalAt(horizon);
        }
        return cost;
    }
}
