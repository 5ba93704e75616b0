package io.fettle.model.visits;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Situation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items for tests, each as old as its time since the last PM. */
final class TestItems {
    private TestItems() {}

    static Situation situation(@Nullable Weibull law, Costs costs, double age) {
        return new Situation(law, costs, AssetState.used(age, age, age), 1);
    }

    static VisitItem service(String id, double interval, double price, double age, String... includes) {
        return VisitItem.of(
                id,
                new FixedInterval(interval, null, null),
                situation(null, new Costs(null, price, null, null), age),
                List.of(includes));
    }

    /** Alone, it is best serviced every scale · 0.1^0.4. */
    static VisitItem part(String id, double scale, double age) {
        return VisitItem.of(
                id,
                new Periodic(),
                situation(new Weibull(2.5, scale), new Costs(2000.0, 300.0, null, null), age),
                List.of());
    }

    static VisitItem replaced(String id, Weibull law, double replacement, double failure, double age) {
        return VisitItem.of(
                id,
                new AgeReplacement(null),
                situation(law, new Costs(null, null, replacement, failure), age),
                List.of());
    }

    /** A rule in months, which reaches the solver as deadlines. */
    static VisitItem inspection(String id, double latest, double longest) {
        VisitItem rule =
                VisitItem.of(id, new FixedInterval(null, 12, null), situation(null, Costs.UNKNOWN, 0), List.of());
        return changed(rule, 1, latest, longest, false);
    }

    static VisitItem changed(
            VisitItem item, double pace, @Nullable Double latest, @Nullable Double longest, boolean tied) {
        return new VisitItem(
                item.id(), item.policy(), item.situation(), item.plan(), pace, latest, longest, item.includes(), tied);
    }

    static List<Visit> visits(double visitCost, double reach, VisitItem... items) {
        return Visits.plan(new VisitRequest(List.of(items), visitCost, false, null, reach, null))
                .visits();
    }
}
