package io.fettle.model.visits;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.FailureMix;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RenewalRisk;
import java.util.List;
import java.util.Optional;

/**
 * Adds up what one item costs along given visits, by its own policy and ageing and not by the search's tables. The visits
 * are taken to go ahead whatever fails. A cost that is not known counts as 0.
 */
final class ItemBill {
    private final VisitItem item;
    private final double visitCost;
    private final Optional<RenewalRisk> ending;
    private final Optional<RenewalCounts> renewals;
    private AssetState state;
    private double position;
    private boolean renewed;
    private double total;

    ItemBill(VisitItem item, double visitCost, double horizon) {
        this.item = item;
        this.visitCost = visitCost;
        state = item.situation().state();
        ending = ItemTerms.ifComputable(() -> item.policy().renewalRisk(item.situation(), item.plan()))
                .filter(risk -> risk.endsCycle() && item.pace() > 0);
        renewals = ending.flatMap(risk -> ItemTerms.ifComputable(
                () -> Optional.of(RenewalCounts.of(risk, ItemTerms.functionalAge(item), horizon * item.pace()))));
    }

    /** @param charged false for a job that another's price covers */
    void job(double time, Action action, boolean charged) {
        runTo(time);
        Policy policy = item.policy().inForceAt(state.age());
        if (charged) {
            add(ItemTerms.ifComputable(
                    () -> Optional.of(policy.priceOf(item.situation().with(state), action))));
        }
        Lifetime law = item.situation().lifetime();
        if (action.kind() == ActionKind.REPLACEMENT || law == null) {
            state = AssetState.NEW.withRiskFactor(state.riskFactor());
        } else {
            state = ItemTerms.ifComputable(
                            () -> Optional.of(policy.pmEffect().apply(law, state, action.effectiveness())))
                    .orElse(state);
        }
        renewed = true;
    }

    double totalAt(double horizon) {
        runTo(horizon);
        return total;
    }

    private void runTo(double time) {
        double end = time * item.pace();
        double usage = end - position;
        total += usage * requireNonNullElse(item.plan().measures().upkeepRate(), 0.0);
        if (ending.isPresent()) {
            double failure = ending.get().failureCost() + visitCost;
            add(renewals.map(counts -> failure * (renewed ? counts.fromNew() : counts.fromNow()).at(usage)));
        } else {
            List<Mission> missions = item.policy().followsMissions()
                    ? item.situation().schedule().missions()
                    : List.of();
            double missionEnd = 0;
            for (Mission mission : missions) {
                missionEnd += mission.duration();
                wearTo(Math.min(end, missionEnd), mission.severity());
            }
            wearTo(end, item.situation().severity());
        }
        position = end;
    }

    private void wearTo(double end, double severity) {
        Lifetime law = item.situation().lifetime();
        if (law == null || end <= position) {
            return;
        }
        double usage = end - position;
        var mix = FailureMix.of(item.policy(), item.situation().costs());
        Double major = item.situation().costs().majorFailure();
        add(ItemTerms.ifComputable(() -> Optional.of(
                        mix.on(law, state, usage, severity, item.policy().effectiveProbability())))
                .map(it -> it.repairs() + it.majors() * (major == null ? mix.repair() : major + visitCost)));
        state = ItemTerms.ifComputable(() -> Optional.of(Ageing.run(law, state, usage, severity)))
                .orElse(state);
        position = end;
    }

    private void add(Optional<Double> cost) {
        total += cost.filter(Double::isFinite).orElse(0.0);
    }
}
