package io.fettle.model.visits;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses which jobs of a machine's items share a stop in the workshop. It keeps no state, so any thread may call it. */
public final class Visits {
    /** The most visits that a plan lists. */
    public static final int MOST = 2500;

    private Visits() {}

    public static VisitPlan plan(VisitRequest request) {
        double reach = request.horizon() == null ? request.reach() : request.horizon();
        var items = new JointItems(request.items(), request.visitCost(), reach);
        List<Stop> stops = longRun(items, request.inWorkshop(), request.standing(), reach);
        List<Visit> visits = new ArrayList<>();
        NextJob[] next = items.firstJobs();
        for (Stop stop : stops) {
            visits.add(items.described(next, stop, request.inWorkshop() && stop.at() == 0));
            next = items.after(next, stop);
        }
        return new VisitPlan(visits, null, items.rhythms());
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
}
