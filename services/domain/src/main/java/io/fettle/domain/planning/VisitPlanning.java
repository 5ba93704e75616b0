package io.fettle.domain.planning;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.ItemPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitJob;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plans a machine's clocks each by itself, and then moves their next jobs into shared visits. */
public final class VisitPlanning {
    private static final Logger LOG = LoggerFactory.getLogger(VisitPlanning.class);

    /** How many visits a published plan lists. Its draft has each item's first, too. */
    static final int LISTED = 6;

    /** A job that lies further off keeps its own time, until it comes nearer. */
    private static final double FARTHEST_DAYS = 2 * 366;

    private final PlanDecision own;
    private final PlanningSubject machine;
    private final VisitProblem problem;
    private final Map<String, ClockDecision> clocks = new LinkedHashMap<>();

    /** By clock, its actions once its next job has a visit. */
    private final Map<String, List<PlannedAction>> timed = new HashMap<>();

    VisitPlanning(PlanDecision own, Cause cause) {
        this.own = own;
        machine = own.subject();
        clocks.put(ClockDecision.OWN, new ClockDecision(Optional.empty(), own));
        machine.asset()
                .others()
                .items()
                .forEach(it -> clocks.put(it.id(), new ClockDecision(Optional.of(it), alone(it, cause))));
        problem = new VisitProblem(machine, List.copyOf(clocks.values()));
    }

    /** What is worth doing now if the machine is in anyway, so that the stop costs nothing more. Empty if nothing is. */
    public static Optional<PlannedVisit> whileIn(PlanningSubject subject) {
        var planning = new VisitPlanning(
                new ClockPlanning(subject, Optional.empty(), 0, Cause.TIME, true).attempt(), Cause.TIME);
        return planning.problem.solve(0, true).stream()
                .findFirst()
                .filter(it -> it.after() == 0)
                .map(planning::dated);
    }

    /** A machine that is to be replaced takes its items with it. */
    /** An item's next job, were it to share no stop. */
    public static Optional<PlannedAction> nextAlone(PlanningSubject item) {
        return new ClockPlanning(item, Optional.empty(), 0, Cause.TIME, true)
                .attempt()
                .plan()
                .nextAction();
    }

    private PlanDecision alone(TrackedItem item, Cause cause) {
        long revision = own.plan().revision();
        return machine.of(machine.asset().breakdown() == null ? item : item.changed(it -> it.replacedAt(machine.now())))
                .map(it -> new ClockPlanning(it, item.fittedLaw(), revision, cause, true).attempt())
                .orElseGet(() -> new PlanDecision(
                        own.published()
                                .as(own.plan()
                                        .withdrawn(
                                                Plan.Status.ERROR,
                                                item.problem().orElse(""),
                                                machine.now())),
                        machine,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()));
    }

    PlanDecision decide() {

        List<PlannedVisit> visits = new ArrayList<>();
        for (Visit visit : solved()) {
            if (visits.size() < LISTED || visit.jobs().stream().anyMatch(it -> !timed.containsKey(it.id()))) {
                visits.add(dated(visit));
            }
        }
        addUnplaced(visits);
        List<ItemPlan> items = clocks.values().stream()
                .flatMap(clock -> clock.item().map(it -> ItemPlan.of(it.clock(), timedPlan(clock))).stream())
                .toList();
        Plan plan = own.plan()
                .revised(
                        items.isEmpty() ? own.plan().status() : Plan.Status.PLANNED,
                        timed.getOrDefault(ClockDecision.OWN, own.plan().actions()),
                        flags(items))
                .with(items.isEmpty() ? null : items, List.copyOf(visits));
        Instant reviewAt = clocks.values().stream()
                .flatMap(it -> Stream.ofNullable(it.alone().published().reviewAt()))
                .min(Instant::compareTo)
                .orElse(null);
        return new PlanDecision(
                new PublishedPlan(plan, own.published().basis(), reviewAt),
                machine,
                own.fittedLaw(),
                own.followed(),
                Optional.of(problem));
    }

    /** If the visits cannot be worked out, each job keeps its own time. */
    private List<Visit> solved() {
        try {
            double reach = problem.lastNextJob();
            return problem.solve(problem.perDay()
                    .map(it -> Math.min(reach, FARTHEST_DAYS * it))
                    .orElse(reach));
        } catch (RuntimeException failure) {
            LOG.warn(
                    "The visits of asset {} cannot be planned",
                    Text.quoted(machine.asset().id()),
                    failure);
            return List.of();
        }
    }

    private Plan timedPlan(ClockDecision clock) {
        Plan alone = clock.alone().plan();
        boolean bars = clock.isMandatory()
                && alone.nextAction().filter(PlannedAction::overdue).isPresent();
        return alone.revised(
                alone.status(),
                timed.getOrDefault(clock.id(), alone.actions()),
                Stream.concat(
                                alone.flags().stream(),
                                Stream.of(Plan.Flag.MUST_NOT_WORK).filter(it -> bars))
                        .toList());
    }

    /** Those of every clock that has work or a law. An own clock with neither has no service history to know. */
    private List<Plan.Flag> flags(List<ItemPlan> items) {
        boolean ownCounts = items.isEmpty()
                || own.plan().nextAction().isPresent()
                || machine.spec().lifetime() != null;
        Set<Plan.Flag> flags = EnumSet.noneOf(Plan.Flag.class);
        own.plan().flags().stream()
                .filter(it -> ownCounts || it != Plan.Flag.SERVICE_HISTORY_UNKNOWN)
                .forEach(flags::add);
        items.forEach(it -> flags.addAll(it.flags()));
        if (!items.isEmpty()
                && clocks.values().stream().anyMatch(it -> it.alone().plan().status() != Plan.Status.PLANNED)) {
            flags.add(Plan.Flag.ITEM_NOT_PLANNED);
        }
        return List.copyOf(flags);
    }

    /** Jobs with no place on the main meter's scale go by their dates, and share a visit only where those are the same. */
    private void addUnplaced(List<PlannedVisit> visits) {
        Map<Instant, List<ClockDecision>> byDate = new TreeMap<>();
        for (ClockDecision clock : clocks.values()) {
            if (!problem.times(clock) && !timed.containsKey(clock.id())) {
                clock.alone()
                        .plan()
                        .nextAction()
                        .map(PlannedAction::dueAt)
                        .ifPresent(date -> byDate.computeIfAbsent(date, it -> new ArrayList<>())
                                .add(clock));
            }
        }
        byDate.forEach((date, due) -> {
            List<PlannedVisit.Job> jobs = due.stream()
                    .map(clock -> new PlannedVisit.Job(
                            clock.itemId(),
                            clock.alone().plan().nextAction().orElseThrow().kind(),
                            due.stream()
                                    .filter(it -> it.includes().contains(clock.id()))
                                    .max(Comparator.comparingInt(
                                            it -> it.includes().size()))
                                    .map(ClockDecision::id)
                                    .orElse(null),
                            0))
                    .toList();
            int place = (int) visits.stream()
                    .takeWhile(it ->
                            it.overdue() || (it.dueAt() != null && !it.dueAt().isAfter(date)))
                    .count();
            visits.add(place, new PlannedVisit(idsOf(jobs), null, null, null, date, false, jobs, 0));
        });
    }

    private PlannedVisit dated(Visit visit) {
        TrackedAsset asset = machine.asset();
        boolean now = visit.after() <= 1e-10 * asset.usage();
        List<VisitJob> firsts =
                visit.jobs().stream().filter(it -> !timed.containsKey(it.id())).toList();
        List<PlannedAction> unmoved = firsts.stream()
                .filter(it -> !isMoved(it, visit, now))
                .flatMap(it -> clock(it).alone().plan().nextAction().stream())
                .toList();
        Optional<PlannedAction> setting = unmoved.stream()
                .filter(it -> it.dueAt() != null)
                .min(Comparator.comparing(it -> requireNonNull(it.dueAt())));
        Optional<PlannedVisit> standing = machine.standing()
                .flatMap(it -> it.allVisits().stream().findFirst())
                .filter(it -> now && it.dueUsage() != null && it.dueUsage() <= asset.usage());
        double usage = standing.map(PlannedVisit::dueUsage).orElse(DueDates.rounded(asset.usage() + visit.after()));
        Instant date = setting.map(PlannedAction::dueAt)
                .or(() -> standing.filter(PlannedVisit::overdue).map(PlannedVisit::dueAt))
                .or(() -> problem.use().outlook().dateOf(usage).map(DueDates::toSecond))
                .orElse(null);
        boolean overdue = now && (unmoved.isEmpty() || unmoved.stream().anyMatch(PlannedAction::overdue));
        var due = new Due(
                usage,
                DueDates.meterAt(usage, asset, machine.spec()),
                date,
                overdue,
                setting.filter(it -> it.due().onSite()).isPresent(),
                setting.map(it -> it.due().beforeMissionId()).orElse(null),
                null,
                null);
        firsts.forEach(job -> timed.put(
                job.id(),
                isMoved(job, visit, now)
                        ? moved(clock(job), job, visit, due)
                        : clock(job).alone().plan().actions()));
        List<PlannedVisit.Job> jobs = visit.jobs().stream()
                .map(job -> new PlannedVisit.Job(
                        clock(job).itemId(),
                        job.kind(),
                        job.includedIn(),
                        Figures.significant(
                                visit.after()
                                        - Math.max(0, job.alone())
                                        + (firsts.contains(job) && !now ? pastOwnTime(clock(job)) : 0),
                                6)))
                .toList();
        return new PlannedVisit(
                idsOf(jobs),
                visit.after(),
                usage,
                due.dueMeter(),
                date,
                overdue,
                jobs,
                Figures.significant(visit.saving(), 6));
    }

    /** How far the machine has run since that clock's job would have been done alone. */
    private static double pastOwnTime(ClockDecision clock) {
        double usage = clock.alone().subject().asset().usage();
        return clock.alone()
                .plan()
                .nextAction()
                .filter(it -> it.overdue() && clock.perUnit() > 0)
                .map(PlannedAction::dueUsage)
                .map(due -> Math.max(0, usage - due) / clock.perUnit())
                .orElse(0.0);
    }

    private boolean isMoved(VisitJob job, Visit visit, boolean now) {
        Optional<PlannedAction> alone = clock(job).alone().plan().nextAction();
        return problem.times(clock(job))
                && (alone.isEmpty()
                        || (alone.get().overdue()
                                ? !now
                                : Math.abs(visit.after() - Math.max(0, job.alone()))
                                        > 1e-9 * (machine.asset().usage() + visit.after())));
    }

    /** Its later actions keep their own times, until it is planned again after this one. */
    private List<PlannedAction> moved(ClockDecision clock, VisitJob job, Visit visit, Due stop) {
        PlanningSubject subject = clock.alone().subject();
        TrackedAsset asset = subject.asset();
        Optional<PlannedAction> alone = clock.alone().plan().nextAction();
        Double usage = alone.filter(it -> it.dueUsage() == null).isPresent()
                ? null
                : clock.meterId().equals(MeterSpec.MAIN)
                        ? stop.dueUsage()
                        : Double.valueOf(DueDates.rounded(asset.usage() + visit.after() * clock.perUnit()));
        var action = new PlannedAction(
                job.kind(),
                usage == null ? null : Double.valueOf(Math.max(0, usage - asset.usage())),
                new Due(
                        usage,
                        usage == null ? null : DueDates.meterAt(usage, asset, subject.spec()),
                        stop.dueAt(),
                        stop.overdue(),
                        stop.onSite(),
                        stop.beforeMissionId(),
                        alone.map(it -> it.due().effectiveness()).orElse(null),
                        null),
                PlannedAction.SetBy.VISIT,
                null,
                false);
        return Stream.concat(
                        Stream.of(action),
                        clock.alone().plan().actions().stream().skip(1))
                .toList();
    }

    private ClockDecision clock(VisitJob job) {
        return requireNonNull(clocks.get(job.id()));
    }

    private static List<String> idsOf(List<PlannedVisit.Job> jobs) {
        return jobs.stream().flatMap(it -> Stream.ofNullable(it.item())).toList();
    }
}
