package io.fettle.domain.wear;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.StatedAges;
import io.fettle.domain.usage.LastStep;
import io.fettle.domain.usage.ServiceRecord;
import io.fettle.domain.usage.ServiceState;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a meter's steps, in order, into those of one item. They are then folded and fitted like any machine's. */
public final class ItemSteps {
    /**
     * Where it stands.
     *
     * @param stated whether a registration has named it
     * @param downtime the hours that its PMs have taken since it was last replaced
     * @param idleJobAt the time of its last job, if that had no effect
     */
    public record State(
            ServiceState service,
            LastStep last,
            boolean retired,
            boolean stated,
            double downtime,
            @Nullable Instant idleJobAt) {}

    private final ItemClock clock;
    private final Programme programme;
    private final AssetClass item;
    private final @Nullable Policy policy;
    private final Catalog catalog;
    private final String classId;

    private ServiceRecord service = new ServiceRecord(ServiceState.starting(Instant.EPOCH));
    private LastStep last = LastStep.NONE;
    private boolean retired;
    private boolean stated;
    private double downtime;
    private @Nullable Instant idleJobAt;

    /** @param policy the asset's own for that item */
    public ItemSteps(ItemClock clock, AssetClass owner, @Nullable Policy policy, Catalog catalog) {
        this.clock = clock;
        this.policy = policy;
        this.catalog = catalog;
        programme = owner.programme();
        item = owner.item(clock.item());
        classId = owner.id();
    }

    State state() {
        return new State(service.state(), last, retired, stated, downtime, idleJobAt);
    }

    void resume(State state) {
        service = new ServiceRecord(state.service());
        last = state.last();
        retired = state.retired();
        stated = state.stated();
        downtime = state.downtime();
        idleJobAt = state.idleJobAt();
    }

    /** @param step the next one; the first must be the history's first, or a replacement of the whole machine */
    public Step see(Step step) {
        Step own = apply(step, runOf(step));
        last = last.after(own);
        return own;
    }

    /** In a class that lacks the item, it wears by the present law, and teaches nothing. */
    private Step runOf(Step step) {
        Optional<AssetClass> then = step.classId().equals(classId)
                ? Optional.of(item)
                : catalog.find(AssetClass.idOf(step.classId(), clock.item().id()))
                        .filter(it -> it.spec().usageUnit() == item.spec().usageUnit());
        Instant recorded = item.spec().failuresRecordedSince();
        boolean onRecord = recorded == null
                || step.time().isAfter(recorded)
                || (step.time().equals(recorded) && step.happening() != Step.Kind.CHANGE);
        boolean watched = step.number() > 0 && then.isPresent() && onRecord && !retired && service.runsFromKnownAge();
        return new Step(
                step.number(),
                Step.Kind.CHANGE,
                then.orElse(item).id(),
                step.time(),
                new Step.Run(
                        step.run().until(),
                        step.run().severity(),
                        policyAt(step).effectiveProbability(),
                        watched,
                        step.run().duty()),
                null,
                null);
    }

    private Step apply(Step step, Step run) {
        if (step.number() == 0 || step.kind() == Step.Kind.REPLACEMENT) {
            service = new ServiceRecord(ServiceState.starting(step.time()));
            service.opened(step.run().until());
        }
        retired = step.kind() == Step.Kind.RETIREMENT || (retired && step.kind() != Step.Kind.RETURN);
        ItemWork work = step.work();
        if (work != null) {
            return apply(work, run);
        }
        AssetState restated = step.effect() == null ? null : step.effect().restated();
        if (restated != null && !stated && service.state().cycle().jobs() == 0) {
            // What has never been worked on is as old as its machine.
            return restate(new StatedAges(restated.age(), null, null, null), run);
        }
        return switch (step.kind()) {
            case REPLACEMENT -> replace(run);
            case MISSION, TRANSFER -> run.as(step.kind());
            default -> run;
        };
    }

    private Step apply(ItemWork work, Step run) {
        List<ItemClock> named = programme.named(work.item());
        boolean own = clock.isAmong(named);
        if (!own && !clock.isIncludedIn(named)) {
            return run;
        }
        return switch (work.kind()) {
            case FAILURE, MAJOR_FAILURE, DAMAGE, MAJOR_DAMAGE -> own && named.size() == 1 ? fail(work, run) : run;
            case PM, REPLACEMENT -> maintain(work, own, named, run);
            case RESTATEMENT -> restate(requireNonNull(work.stated()), own, run);
            default -> run;
        };
    }

    private Step fail(ItemWork work, Step run) {
        boolean major = work.kind().isMajor();
        Step.Run whole = run.run();
        // The unit that failed is then gone, and the new one must not be blamed.
        boolean watched = whole.watched() && !(major && service.wasReplacedAt(run.time()));
        service.failed(major, run.time(), whole.until(), work.estimate());
        return new Step(
                run.number(),
                work.kind(),
                run.classId(),
                run.time(),
                new Step.Run(whole.until(), whole.severity(), whole.working(), watched, whole.duty()),
                null,
                null);
    }

    private Step maintain(ItemWork work, boolean own, List<ItemClock> named, Step run) {
        boolean replacement = work.kind() == Step.Kind.REPLACEMENT;
        if (!replacement && Objects.equals(work.effectiveness(), 0.0)) {
            idleJobAt = run.time();
            if (own && work.failed() != null) {
                service.jobFailed(run.time());
            }
            return run;
        }
        if (clock.isReplacedBy(replacement, named)) {
            return replace(run);
        }
        Double effectiveness = own ? work.effectiveness() : null;
        downtime += policyAt(run).downtime(effectiveness);
        idleJobAt = null;
        service.serviced(false, run.time(), run.run().until());
        return run.as(
                Step.Kind.PM,
                Step.Effect.ofPm(item.specAt(run.time()).effectOfPm(policy, ageAt(run)), effectiveness),
                null);
    }

    private Step replace(Step run) {
        downtime = 0;
        idleJobAt = null;
        service.serviced(true, run.time(), run.run().until());
        return run.as(Step.Kind.REPLACEMENT);
    }

    /** The last service of an item that includes this one was this one's too, unless more is known. */
    private Step restate(StatedAges said, boolean own, Step run) {
        if (own) {
            stated = true;
            return restate(said, run);
        }
        return stated || service.state().cycle().jobs() > 0
                ? run
                : restate(new StatedAges(null, null, sharesMeter() ? said.sincePm() : null, said.lastServiceAt()), run);
    }

    private boolean sharesMeter() {
        return programme.clocks().stream()
                .filter(it -> it.includes().contains(clock.id()))
                .allMatch(it -> it.item().meterId().equals(clock.item().meterId()));
    }

    private Step restate(StatedAges said, Step run) {
        Instant lastService = said.lastServiceAt();
        if (lastService != null && service.hasJobAfter(lastService)) {
            // Whoever said so did not know of that job.
            return run;
        }
        return service.stated(
                        said,
                        ageAt(run),
                        item.spec().followsCalendar(),
                        run.time(),
                        run.run().until())
                .map(state -> run.as(Step.Kind.RESTATEMENT, new Step.Effect(null, null, state), null))
                .orElse(run);
    }

    private Policy policyAt(Step step) {
        return item.specAt(step.time()).policyOf(policy).inForceAt(ageAt(step));
    }

    private double ageAt(Step step) {
        return last.age() + (step.run().until() - last.usage());
    }
}
