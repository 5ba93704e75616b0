package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lease.Service;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A policy for an asset that goes out on missions, and is maintained between them (Schutz). */
public sealed interface LeasePolicy extends Policy permits LeaseMinimal, LeaseSystematic, LeaseSporadic {
    /** The PMs on offer. */
    @Nullable
    Service service();

    /** The share of the missions' time that PMs may take; absent for no limit. */
    @Nullable
    Double downtimeShare();

    /** Whether nothing follows the booked missions. */
    @Nullable
    Boolean renewedAfterLast();

    /** A PM in the first gap at which that much usage has passed. */
    @Override
    default Answer every(Situation situation, @Nullable Double interval) {
        var lease = new Lease(this, situation);
        return interval == null ? lease.answer(Verdict.NO_PM_PAYS, List.of()) : lease.every(interval);
    }

    @Override
    default Answer capped(Situation situation, Answer best, double limit) {
        var lease = new Lease(this, situation);
        List<Action> pms = lease.within(limit, best.actions());
        return pms.equals(best.actions())
                ? best
                : lease.answer(best.verdict() == Verdict.NO_PM_PAYS ? Verdict.FIXED : best.verdict(), pms);
    }

    @Override
    default Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        var lease = new Lease(this, situation);
        Answer answer = lease.answer(
                plan.verdict() == Verdict.INFEASIBLE
                                || actions.isEmpty() == plan.actions().isEmpty()
                        ? plan.verdict()
                        : actions.isEmpty() ? Verdict.NO_PM_PAYS : Verdict.OPTIMAL,
                actions);
        return new Assessment(answer, answer.measures().expectedCost(), lease.allows(actions));
    }

    @Override
    default List<Action> moved(Situation situation, List<Action> actions, double shift) {
        return new Lease(this, situation).moved(actions, shift);
    }

    /** The whole plan with the mission, less the whole plan without it. */
    @Override
    default Quote quote(Situation situation, Schedule with, int index) {
        Situation booked = situation.with(with);
        Answer plan = plan(booked);
        double failures = Journey.expectedFailures(
                        booked, with.missions().subList(0, index + 1), plan.actions(), pmEffect())
                - Journey.expectedFailures(booked, with.missions().subList(0, index), plan.actions(), pmEffect());
        return new Quote(
                plan.measures().cost().orElseThrow()
                        - plan(situation).measures().cost().orElseThrow(),
                failures,
                plan.actions().stream().anyMatch(action -> Objects.equals(action.beforeMission(), index)),
                null,
                plan.verdict() != Verdict.INFEASIBLE);
    }

    @Override
    default Optional<Double> costOver(Situation situation, List<Mission> missions) {
        return missions.equals(situation.schedule().missions())
                ? plan(situation).measures().cost()
                : Optional.empty();
    }

    /** A PM that is reported with no effectiveness is the fullest on offer. */
    @Override
    default PmEffect pmEffect() {
        return new PmEffect.Kijima2(Lease.fullest(service()));
    }

    @Override
    default double downtime(@Nullable Double effectiveness) {
        Service service = service();
        return service == null ? 0 : service.duration(requireNonNullElse(effectiveness, Lease.fullest(service)));
    }

    @Override
    default double priceOf(Situation situation, Action action) {
        Service service = service();
        return service == null || action.kind() != ActionKind.PM
                ? Policy.super.priceOf(situation, action)
                : service.cost(requireNonNullElse(action.effectiveness(), Lease.fullest(service)));
    }

    @Override
    default boolean followsMissions() {
        return true;
    }

    @Override
    default boolean servicesBetweenMissions() {
        return true;
    }

    @Override
    default boolean looksPastBookings() {
        return !Boolean.TRUE.equals(renewedAfterLast());
    }
}
