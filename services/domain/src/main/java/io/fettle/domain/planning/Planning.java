package io.fettle.domain.planning;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** Decides an asset's plan from its tracked state and its published plan. It reads no clock and no database. */
public final class Planning {

    private final PlanningSubject subject;
    private final Optional<FittedLaw> fittedLaw;
    private final PlanBasis basis;
    private final Optional<PublishedPlan> before;
    private final long revision;
    private final Causes causes;

    private Planning(
            PlanningSubject subject,
            Optional<FittedLaw> fittedLaw,
            PlanBasis basis,
            Optional<PublishedPlan> before,
            Causes causes) {
        this.fittedLaw = fittedLaw;
        this.subject = subject;
        this.basis = basis;
        this.before = before;
        revision = before.map(it -> it.plan().revision()).orElse(0L) + 1;
        this.causes = causes;
    }

    /** The plan that should stand now. It has the revision of {@code before} unless there is news to publish. */
    public static PlanDecision decide(
            TrackedAsset asset,
            Catalog catalog,
            Optional<MissionLog.Sketch> typical,
            Optional<PublishedPlan> before,
            Causes causes,
            Instant now) {
        PlanBasis basis = PlanBasis.of(asset);
        var subject = new PlanningSubject(
                asset,
                asset.specIn(catalog),
                typical,
                before.filter(it -> it.basis().equals(basis)
                                && !causes.has(Cause.IMPORT)
                                && !causes.has(Cause.CLASS_EDIT)
                                && !causes.has(Cause.COSTS))
                        .map(PublishedPlan::plan),
                now);
        return new Planning(subject, asset.fittedLawIn(catalog), basis, before, causes).attempt();
    }

    /** A plan that is shown, and not published. It stays with the subject's standing one as a published plan would. */
    public static PlanDecision trial(PlanningSubject subject) {
        return untried(subject).attempt();
    }

    /**
     * The same for an asset in service, where a reason for having no plan is an error.
     *
     * @throws InvalidField if it cannot be planned
     */
    public static PlanDecision required(PlanningSubject subject) {
        Planning planning = untried(subject);
        return subject.spec().hasVisits()
                ? planning.attempt()
                : planning.concluded(planning.own().plan(Advice.of(subject)));
    }

    private static Planning untried(PlanningSubject subject) {
        return new Planning(
                subject,
                Optional.empty(),
                PlanBasis.of(subject.asset()),
                Optional.empty(),
                Causes.of(Cause.CLASS_EDIT));
    }

    private ClockPlanning own() {
        return new ClockPlanning(
                subject, fittedLaw, revision, causes.headline(), subject.spec().hasVisits());
    }

    private PlanDecision attempt() {
        PlanDecision own = own().attempt();
        return concluded(HireFlags.addedTo(
                subject.spec().hasVisits() && own.plan().status() != Plan.Status.RETIRED
                        ? new VisitPlanning(own, causes.headline()).decide()
                        : own));
    }

    /** Most plans are no news, and putting one into words costs more than making it. */
    private PlanDecision concluded(PlanDecision draft) {
        return draft.as(standingFor(draft.plan())
                .orElseGet(() -> draft.visits()
                        .map(it -> new VisitsInWords(draft, it).plan(causes.headline()))
                        .orElseGet(() -> draft.explained(causes.headline()))));
    }

    /** The published plan, unless the fresh one is news against it. */
    private Optional<Plan> standingFor(Plan fresh) {
        return before.filter(old -> Objects.equals(old.basis().policy(), basis.policy())
                        && (fresh.visits() == null || old.basis().equals(basis))
                        && !causes.has(Cause.COSTS)
                        && !PlanChanges.between(old.plan(), fresh, causes))
                .map(PublishedPlan::plan);
    }
}
