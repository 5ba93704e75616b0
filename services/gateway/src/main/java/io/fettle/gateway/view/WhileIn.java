package io.fettle.gateway.view;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.domain.planning.VisitPlanning;
import java.util.List;
import java.util.Optional;

/**
 * What is worth doing now if the machine is in anyway, so that the stop costs nothing more.
 *
 * @param jobs none, where nothing is
 */
public record WhileIn(String assetId, List<String> items, List<PlannedVisit.Job> jobs, double saving, String currency) {
    public static WhileIn of(PlanningSubject subject) {
        Optional<PlannedVisit> now =
                subject.spec().hasVisits() && subject.asset().status() != AssetStatus.RETIRED
                        ? VisitPlanning.whileIn(subject)
                        : Optional.empty();
        return new WhileIn(
                subject.asset().id(),
                now.map(PlannedVisit::items).orElse(List.of()),
                now.map(PlannedVisit::jobs).orElse(List.of()),
                now.map(PlannedVisit::saving).orElse(0.0),
                subject.spec().currency());
    }
}
