package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.numerics.Roots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fewest PMs within the first mission that give it the required chance of no major failure (Finkelstein and
 * Shafiee, section 3).
 *
 * @param evenShare the share of failures that end the mission
 * @param residualHazard the hazard that a PM leaves behind, for each unit of age
 * @param majorShareByAge in place of the even share, where that depends on the age
 */
public record MissionReliability(
        @PublicName.Field("majorShare") @Nullable Double evenShare,
        double requiredProbability,
        @Nullable Double residualHazard,
        @Nullable Integer maxPms,
        @Nullable List<MajorShare.Point> majorShareByAge)
        implements Policy {
    private static final int USUAL_MOST = 100;

    public MissionReliability {
        Require.share("majorShare", evenShare);
        MajorShare.check(evenShare, majorShareByAge);
        Require.share("requiredProbability", requiredProbability);
        Require.notNegative("residualHazard", residualHazard);
        Require.between("maxPms", maxPms, 0, 1000);
    }

    public MissionReliability(
            double majorShare, double requiredProbability, @Nullable Double residualHazard, @Nullable Integer maxPms) {
        this(majorShare, requiredProbability, residualHazard, maxPms, null);
    }

    @Override
    public double majorShare() {
        return evenShare == null ? majorShares().typical() : evenShare;
    }

    @Override
    public MajorShare majorShares() {
        return MajorShare.of(evenShare, majorShareByAge);
    }

    @Override
    public Answer optimum(Situation situation) {
        Lifetime law = situation.law();
        if (situation.schedule().missions().isEmpty()) {
            return new Answer(Verdict.OPTIMAL, List.of(), Measures.NONE);
        }
        if (situation.schedule().usageSoFar() > 0) {
            return carryingOn(law, situation);
        }
        Answer best = fewestPms(law, situation, mostPms());
        if (best.verdict() == Verdict.OPTIMAL) {
            return best;
        }
        Situation renewed = situation.with(new AssetState(0, 0, 0, 0, 1, 0));
        return new Answer(
                Verdict.INFEASIBLE,
                List.of(),
                new Measures(
                        null,
                        null,
                        null,
                        null,
                        null,
                        best.measures().successProbability(),
                        null,
                        null,
                        null,
                        fewestPms(law, renewed, mostPms()).verdict() == Verdict.OPTIMAL));
    }

    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        return answer(
                        situation,
                        interval == null
                                ? List.of()
                                : Journey.evenPms(interval - situation.state().sincePm(), interval, length(situation)))
                .with(Verdict.FIXED);
    }

    /** Adds a PM wherever the limit would pass before the next one. */
    @Override
    public Answer capped(Situation situation, Answer best, double limit) {
        if (situation.keepsLimit(best.actions(), length(situation))) {
            return best;
        }
        if (length(situation) == 0) {
            return Answer.ruled(situation, limit, best.measures());
        }
        List<Action> actions = new ArrayList<>();
        double last = -situation.state().sincePm();
        for (Action action : best.actions()) {
            actions.addAll(Journey.evenPms(last + limit, limit, action.after()));
            actions.add(action);
            last = action.after();
        }
        actions.addAll(Journey.evenPms(last + limit, limit, length(situation)));
        return best.verdict() == Verdict.INFEASIBLE ? best.with(actions) : answer(situation, actions);
    }

    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        double length = length(situation);
        if (situation.schedule().missions().isEmpty()) {
            // Only a limit asks for work, and its PM waits for no mission.
            return new Assessment(plan.with(actions), null, situation.keepsLimit(actions, 0));
        }
        Answer answer = answer(
                situation,
                actions.stream().filter(action -> action.after() < length).toList());
        return new Assessment(
                answer,
                answer.measures().expectedCost(),
                answer.verdict() == Verdict.OPTIMAL && situation.keepsLimit(actions, length));
    }

    @Override
    public Quote quote(Situation situation, Schedule with, int index) {
        Situation start = situation;
        for (Mission earlier : with.missions().subList(0, index)) {
            start = Quotes.after(start, earlier);
        }
        start = start.with(Schedule.of(List.of(with.missions().get(index))));
        Answer plan = plan(start);
        Measures measures = answer(start, plan.actions()).measures();
        return new Quote(
                Situation.needed("costs.pm and costs.repair", measures.expectedCost()),
                requireNonNull(measures.expectedFailures()),
                plan.next().filter(action -> action.after() == 0).isPresent(),
                plan.measures().successProbability(),
                plan.verdict() != Verdict.INFEASIBLE);
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Residual(requireNonNullElse(residualHazard, 0.0));
    }

    @Override
    public boolean plansOneMission() {
        return true;
    }

    @Override
    public boolean followsMissions() {
        return true;
    }

    @Override
    public String describe(Answer best, Words words) {
        Double chance = best.measures().successProbability();
        if (chance == null) {
            return "there is no mission to plan for";
        }
        String required = words.percent(requiredProbability);
        if (best.verdict() == Verdict.INFEASIBLE && best.measures().replacementSuffices() == null) {
            return "the mission can no longer reasonably reach the required " + required
                    + " chance of success, so PMs are planned for the rest of it alone";
        }
        if (best.verdict() == Verdict.INFEASIBLE) {
            return "the mission cannot reach the required " + required + " chance of success: the best within "
                    + mostPms() + " PMs is " + words.percent(chance)
                    + ", and a replacement would "
                    + (Boolean.TRUE.equals(best.measures().replacementSuffices()) ? "" : "not ") + "meet it";
        }
        int count = best.actions().size();
        return "the mission needs " + (count == 0 ? "no PM" : count == 1 ? "one PM" : count + " PMs")
                + " for the required " + required + " chance of success, and then has " + words.percent(chance);
    }

    /**
     * The rest of a mission makes up for the risk already run, but each PM buys less than the last. So where that takes over
     * twice the PMs that the rest needs for its own share of the requirement, and one more, it gets only those.
     */
    private Answer carryingOn(Lifetime law, Situation situation) {
        double share =
                length(situation) / (length(situation) + situation.schedule().usageSoFar());
        var remainder = new MissionReliability(
                evenShare, Math.pow(requiredProbability, share), residualHazard, maxPms, majorShareByAge);
        List<Action> enough = remainder
                .fewestPms(law, situation.with(Schedule.of(situation.schedule().missions())), mostPms())
                .actions();
        Answer whole = fewestPms(law, situation, Math.min(mostPms(), 2 * enough.size() + 1));
        return whole.verdict() == Verdict.OPTIMAL ? whole : answer(situation, enough);
    }

    private int mostPms() {
        return requireNonNullElse(maxPms, USUAL_MOST);
    }

    /** Infeasible, with the likeliest plan, where none meets the requirement. */
    private Answer fewestPms(Lifetime law, Situation situation, int most) {
        Mission mission = situation.schedule().missions().get(0);
        var timing = new MissionTiming(
                law, situation.state(), mission, requireNonNullElse(residualHazard, 0.0), majorShares());
        double soFar = majorsSoFar(situation);
        MissionTiming.Pms best = timing.best(0);
        for (int count = 1; count <= most && !meets(Math.exp(-soFar - best.majors())); count++) {
            MissionTiming.Pms more = timing.best(count);
            best = more.majors() < best.majors() ? more : best;
        }
        return answer(situation, best.actions());
    }

    private Answer answer(Situation situation, List<Action> pms) {
        List<Mission> missions = situation.schedule().missions();
        FailureMix.Expected expected = Journey.expected(
                situation,
                missions.subList(0, Math.min(1, missions.size())),
                pms,
                pmEffect(),
                FailureMix.of(this, situation.costs()));
        double chance = Math.exp(-majorsSoFar(situation) - expected.majors());
        Costs costs = situation.costs();
        Double pm = costs.pm();
        Double repair = costs.repair();
        Double cost = pm == null || repair == null
                ? null
                : Double.valueOf(pms.size() * pm
                        + expected.repairs()
                        - requireNonNullElse(costs.majorFailure(), 0.0) * Math.expm1(-expected.majors()));
        return new Answer(
                meets(chance) ? Verdict.OPTIMAL : Verdict.INFEASIBLE,
                pms,
                new Measures(null, null, null, cost, expected.failures(), chance, null, null, null, null));
    }

    /**
     * The requirement covers the part already run, so that a new plan keeps the later PMs. Only the number of its failures is known. Those before its last
     * PM are taken to have come in even stretches from new, of the length that explains that number.
     */
    private double majorsSoFar(Situation situation) {
        Schedule past = situation.schedule();
        if (!majorShares().varies() || past.failuresSoFar() == 0) {
            return majorShares().at(0) * past.failuresSoFar();
        }
        var mix = new FailureMix(majorShares(), 0, 0);
        Lifetime law = situation.law();
        double severity = past.missions().isEmpty()
                ? situation.severity()
                : past.missions().get(0).severity();
        double weight = situation.state().riskFactor() * severity;
        double worn = Ageing.functionalAge(law, situation.state().virtualAge(), severity);
        double recent = Math.min(past.usageSoFar(), situation.state().sincePm());
        FailureMix.Expected since = mix.between(
                        law, Math.max(0, worn - recent), worn, situation.state().hazardOffset())
                .times(weight);
        double earlier = past.failuresSoFar() - since.failures();
        double usage = past.usageSoFar() - recent;
        if (earlier <= 0 || usage <= 0) {
            return past.failuresSoFar()
                    * (since.failures() > 0
                            ? since.majors() / since.failures()
                            : majorShares().at(worn));
        }
        double age = Math.max(usage, situation.state().age());
        double length =
                age * Roots.lastWhere(it -> weight * law.cumulativeHazard(it * age) / (it * age) <= earlier / usage);
        FailureMix.Expected stretch = mix.between(law, 0, length, 0);
        return since.majors()
                + earlier
                        * (stretch.failures() > 0
                                ? stretch.majors() / stretch.failures()
                                : majorShares().at(0));
    }

    private boolean meets(double chance) {
        return chance >= requiredProbability;
    }

    private static double length(Situation situation) {
        return situation.schedule().missions().stream()
                .findFirst()
                .map(Mission::duration)
                .orElse(0.0);
    }
}
