package io.fettle.domain.scenario;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.VisitTerms;
import io.fettle.domain.scenario.ScenarioAnswer.ItemAnswer;
import io.fettle.domain.scenario.ScenarioAnswer.SharedVisit;
import io.fettle.model.InvalidField;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitItem;
import io.fettle.model.visits.VisitPlan;
import io.fettle.model.visits.VisitRequest;
import io.fettle.model.visits.Visits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers a scenario of several items with the visits that they share. */
final class MachineScenario {
    /** With no horizon, visits are listed until every item has had a job, but no more than this. */
    private static final int MOST_LISTED = 12;

    private MachineScenario() {}

    static ScenarioAnswer answer(Scenario machine, List<ScenarioItem> given) {
        List<VisitItem> items = IntStream.range(0, given.size())
                .mapToObj(i -> planned(machine, given.get(i), i))
                .toList();
        VisitTerms terms = machine.visit();
        VisitPlan plan = Visits.plan(new VisitRequest(
                items,
                terms == null ? 0 : requireNonNullElse(terms.cost(), 0.0),
                Boolean.TRUE.equals(machine.inWorkshop()),
                machine.horizon(),
                reach(items),
                null));
        List<Visit> visits = machine.horizon() == null ? untilAllAreDone(plan.visits(), items) : plan.visits();
        return new ScenarioAnswer(
                verdict(items),
                List.of(),
                new Measures(null, null, null, plan.expectedCost(), null, null, null, null, null, null),
                null,
                null,
                null,
                visits.stream().map(SharedVisit::of).toList(),
                IntStream.range(0, items.size())
                        .mapToObj(
                                i -> ItemAnswer.of(items.get(i), plan.rhythms().get(i)))
                        .toList());
    }

    private static VisitItem planned(Scenario machine, ScenarioItem item, int index) {
        try {
            Scenario alone = item.aloneIn(machine);
            Situation situation = alone.situation();
            return VisitItem.of(item.id(), alone.usable(item.policy(), situation), situation, item.included());
        } catch (InvalidField invalid) {
            boolean machineWide = Set.of("missions", "usagePerDay").contains(invalid.field());
            throw machineWide ? invalid : invalid.within("items[" + index + "]");
        }
    }

    /** Far enough for the last of the first jobs, even if it is put off. */
    private static double reach(List<VisitItem> items) {
        double last = 0;
        double crowded = Double.POSITIVE_INFINITY;
        for (VisitItem item : items) {
            double after = item.plan().next().map(Action::after).orElse(0.0);
            Double interval = item.plan().measures().interval();
            last = Math.max(last, after + requireNonNullElse(interval, 0.0));
            crowded = interval == null ? crowded : Math.min(crowded, after + 2 * MOST_LISTED * interval);
        }
        return Math.min(last, crowded);
    }

    private static List<Visit> untilAllAreDone(List<Visit> visits, List<VisitItem> items) {
        Set<String> waiting = items.stream()
                .filter(item -> !item.plan().actions().isEmpty())
                .map(VisitItem::id)
                .collect(Collectors.toCollection(HashSet::new));
        List<Visit> listed = new ArrayList<>();
        for (int k = 0; k < Math.min(visits.size(), MOST_LISTED) && !waiting.isEmpty(); k++) {
            listed.add(visits.get(k));
            visits.get(k).ids().forEach(waiting::remove);
        }
        return listed;
    }

    private static Verdict verdict(List<VisitItem> items) {
        return Stream.of(Verdict.INFEASIBLE, Verdict.OPTIMAL, Verdict.FIXED)
                .filter(verdict -> items.stream().anyMatch(item -> item.plan().verdict() == verdict))
                .findFirst()
                .orElse(Verdict.NO_PM_PAYS);
    }
}
