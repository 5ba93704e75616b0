package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.lease.LeaseProblem;
import io.fettle.model.lease.Service;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places and prices the PMs of a {@link LeasePolicy}, exactly; its searches are in {@link LeaseProblem}. */
final class Lease {
    private final LeasePolicy policy;
    private final Situation situation;
    private final @Nullable Service service;
    private final List<Mission> missions;
    private final double[] starts;

    Lease(LeasePolicy policy, Situation situation) {
        this.policy = policy;
        this.situation = situation;
        service = policy.service();
        missions = situation.schedule().missions();
        starts = situation.schedule().starts();
    }

    static double fullest(@Nullable Service service) {
        return service == null ? 1 : service.strongestWithin(Double.POSITIVE_INFINITY, 1);
    }

    LeaseProblem problem() {
        return new LeaseProblem(
                situation.law(),
                situation.state().virtualAge(),
                situation.repairCost() * situation.state().riskFactor(),
                requireNonNull(service),
                missions.stream().mapToDouble(Mission::duration).toArray(),
                missions.stream().mapToDouble(Mission::severity).toArray(),
                missions.stream().mapToDouble(Mission::room).toArray(),
                budget());
    }

    List<Action> pms(double[] choice) {
        return IntStream.range(0, choice.length)
                .filter(gap -> choice[gap] >= 0)
                .mapToObj(gap -> pm(starts[gap], gap, choice[gap]))
                .toList();
    }

    Answer answer(Verdict verdict, List<Action> pms) {
        return answer(
                verdict,
                pms,
                pms.stream().mapToDouble(pm -> policy.priceOf(situation, pm)).sum());
    }

    /** At the class's own cost and effect of a PM; without that cost, with the service that makes it cheapest. */
    Answer every(double interval) {
        Double own = situation.costs().pm();
        if (own != null || service == null) {
            List<Action> pms = pmsEvery(interval, 1);
            return answer(Verdict.FIXED, pms, pms.size() * requireNonNullElse(own, 0.0));
        }
        DoubleFunction<Answer> with = effectiveness -> answer(Verdict.FIXED, pmsEvery(interval, effectiveness));
        return with.apply(
                service.cheapest(it -> with.apply(it).measures().cost().orElseThrow()));
    }

    private Answer answer(Verdict verdict, List<Action> pms, double servicing) {
        double failures = Journey.expectedFailures(situation, missions, pms, policy.pmEffect());
        return new Answer(
                verdict, pms, Measures.toHorizon(null, servicing + situation.repairCost() * failures, failures));
    }

    boolean allows(List<Action> pms) {
        double slack = 1 + 1e-9;
        Integer serviceBy = situation.schedule().serviceBy();
        return pms.stream()
                                .mapToDouble(pm -> policy.downtime(pm.effectiveness()))
                                .sum()
                        <= budget() * slack
                && pms.stream()
                        .allMatch(pm -> pm.beforeMission() == null
                                || policy.downtime(pm.effectiveness())
                                        <= missions.get(pm.beforeMission()).room() * slack)
                && (serviceBy == null
                        || pms.stream().anyMatch(pm -> !pm.doesNothing() && pm.after() <= starts[serviceBy]))
                && situation.keepsLimit(pms, starts[missions.size()]);
    }

    private List<Action> pmsEvery(double interval, double wanted) {
        List<Action> pms = new ArrayList<>();
        double since = situation.state().sincePm();
        for (int gap = 0; gap < missions.size(); gap++) {
            if (since >= interval && fitting(gap, wanted) >= 0) {
                pms.add(pm(starts[gap], gap, fitting(gap, wanted)));
                since = 0;
            }
            since += missions.get(gap).duration();
        }
        return pms;
    }

    /** Where the limit would pass on a mission, the next PM is brought forward to the gap before it, or else done on site. */
    List<Action> within(double limit, List<Action> planned) {
        Deque<Action> ahead = new ArrayDeque<>(planned);
        List<Action> pms = new ArrayList<>();
        double last = -situation.state().sincePm();
        if (last + limit <= 0) {
            // The limit has been reached, so its PM waits for no mission, and takes the place of any in this gap.
            ahead.removeIf(pm -> pm.after() == 0);
            pms.add(pm(last + limit, null, fullest(service)));
            last = 0;
        }
        for (int gap = 0; gap < missions.size(); gap++) {
            Action next = ahead.peekFirst();
            double wanted = next == null || effectiveness(next) == 0 ? 1 : effectiveness(next);
            boolean passes = starts[gap + 1] - last > limit * (1 + 1e-9)
                    && last < starts[gap]
                    && (missions.get(gap).duration() <= limit || last + limit <= starts[gap]);
            boolean dueByDate = Objects.equals(situation.schedule().serviceBy(), gap)
                    && pms.stream().allMatch(Action::doesNothing);
            boolean needed = (passes || dueByDate) && fitting(gap, wanted) >= 0;
            if (next != null && Objects.equals(next.beforeMission(), gap) && !(needed && next.doesNothing())) {
                pms.add(ahead.removeFirst());
                last = next.doesNothing() ? last : starts[gap];
            } else if (needed) {
                ahead.pollFirst();
                pms.add(pm(starts[gap], gap, fitting(gap, wanted)));
                last = starts[gap];
            }
            for (Action onSite : Journey.evenPms(last + limit, limit, starts[gap + 1] - 1e-9 * limit)) {
                pms.add(pm(onSite.offset(), null, fullest(service)));
                last = onSite.after();
            }
            if (pms.size() > Action.MOST) {
                throw Journey.tooManyActions();
            }
        }
        return pms;
    }

    /** The first PM goes to the first gap at or after its new usage; it lapses if that is another PM's, or there is none. */
    List<Action> moved(List<Action> pms, double shift) {
        Action first = pms.get(0);
        List<Action> rest = pms.subList(1, pms.size());
        double next = rest.isEmpty() ? Double.POSITIVE_INFINITY : rest.get(0).after();
        if (shift == 0) {
            return pms;
        }
        Optional<Action> moved = IntStream.range(0, missions.size())
                .filter(gap -> starts[gap] >= first.after() + shift
                        && starts[gap] < next
                        && missions.get(gap).room() >= 0)
                .mapToObj(gap -> first.movedTo(starts[gap], gap))
                .findFirst();
        return Stream.concat(moved.stream(), rest.stream()).toList();
    }

    private double budget() {
        Double share = policy.downtimeShare();
        Schedule schedule = situation.schedule();
        return share == null
                ? Double.POSITIVE_INFINITY
                : Math.max(0, share * schedule.span() - schedule.downtimeSpent());
    }

    private double fitting(int gap, double wanted) {
        double room = missions.get(gap).room();
        return service != null ? service.strongestWithin(room, wanted) : room < 0 ? LeaseProblem.NONE : 1;
    }

    private double effectiveness(Action pm) {
        return requireNonNullElse(pm.effectiveness(), fullest(service));
    }

    private Action pm(double offset, @Nullable Integer gap, double effectiveness) {
        return new Action(
                        ActionKind.PM,
                        0,
                        0,
                        effectiveness,
                        null,
                        service == null ? null : service.name(effectiveness).orElse(null))
                .movedTo(offset, gap);
    }
}
