package io.fettle.domain.advice;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;

/** Whether a policy plans along an asset's missions, or along its usage at its usual pace. */
public sealed interface PlanningMode {

    static PlanningMode of(Policy policy) {
        return policy.followsMissions() ? new ByMissions() : new ByUsage();
    }

    /** Whether the asset is expected to go on at its usual pace where it has no booking. */
    default boolean runsBetweenMissions() {
        return !tiesJobsToMissions();
    }

    /** The usage that passes before the point that the actions count from. */
    double usageBeforePlan(Itinerary itinerary);

    /** What the policy is asked. */
    Situation situation(Policy policy, PlanningSubject subject, Itinerary itinerary, UsageOutlook outlook);

    /** Whether the policy's own jobs are for a mission's sake: before the next one where they are due at once, and else on site. */
    boolean tiesJobsToMissions();

    /** Whether there can be no plan until a mission is booked. */
    default boolean lacksMissions(Situation situation) {
        return tiesJobsToMissions() && situation.schedule().missions().isEmpty();
    }

    record ByUsage() implements PlanningMode {

        @Override
        public double usageBeforePlan(Itinerary itinerary) {
            return 0;
        }

        /** Which bookings come before the action depends on the action; two rounds bring the two close enough. */
        @Override
        public Situation situation(Policy policy, PlanningSubject subject, Itinerary itinerary, UsageOutlook outlook) {
            TrackedAsset asset = subject.asset();
            Situation situation =
                    subject.spec().situation(asset.state(), asset.pace().severity());
            for (int round = 0; round < 2 && outlook.followsBookings(); round++) {
                double horizon =
                        policy.optimum(situation).next().map(Action::after).orElse(0.0);
                if (horizon > 0) {
                    situation = subject.spec().situation(asset.state(), outlook.severityOver(horizon));
                }
            }
            return situation;
        }

        @Override
        public boolean tiesJobsToMissions() {
            return false;
        }
    }

    record ByMissions() implements PlanningMode {

        @Override
        public double usageBeforePlan(Itinerary itinerary) {
            return itinerary.idleUsage();
        }

        @Override
        public Situation situation(Policy policy, PlanningSubject subject, Itinerary itinerary, UsageOutlook outlook) {
            ClassSpec spec = subject.spec();
            return spec.situation(
                            spec.run(subject.asset().state(), itinerary.idleUsage(), 1),
                            subject.asset().pace().severity())
                    .with(itinerary.schedule(policy, subject.limitDate()));
        }

        @Override
        public boolean tiesJobsToMissions() {
            return true;
        }
    }
}
