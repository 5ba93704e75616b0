package io.fettle.domain.fit;

import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.Frailty;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Posterior;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;

/** The family of a class that gives none. All have two parameters, so the likelihood alone ranks them. */
final class FamilyChoice {
    /** Weibull's stands until the records are e³, or twenty, times as likely under another. Their tails differ where few units get. */
    private static final double CLEAR = 3;

    /** The family in use stays until another is ahead by this much, so that plans do not flip. */
    private static final double KEPT = 1;

    /** Trying every family takes six fits, so it waits until the failures have grown by this factor. */
    private static final double GROWTH = 1.5;

    /** Under a severity, a gamma law must be inverted numerically at every row. */
    private static final int MOST_WITH_GAMMA = 150;

    /** The least share of the usage that must lie before the peak of a hazard, for that to be read as wear. */
    private static final double LEAST_RISING = 0.1;

    private FamilyChoice() {}

    /** @param newest the class's last fit */
    static Form.Family of(History history, RepairEffect repair, Frailty frailty, Optional<FittedLaw> newest) {
        Optional<Form.Family> last = newest.map(FittedLaw::law).map(it -> Form.Family.of(it.lifetime()));
        List<Form.Family> tried = List.of(Form.Family.values());
        if (last.isPresent() && stepOf(newest.orElseThrow().failures()) == stepOf(history.failures())) {
            if (last.get() == Form.Family.WEIBULL) {
                return Form.Family.WEIBULL;
            }
            // A correction can take away the evidence for another family, and add no failure.
            tried = List.of(Form.Family.WEIBULL, last.get());
        }
        Form.Family best = Form.Family.WEIBULL;
        double highest = Double.NEGATIVE_INFINITY;
        for (Form.Family family : tried) {
            if (family == Form.Family.GAMMA && history.hasSeverities() && history.entries() > MOST_WITH_GAMMA) {
                continue;
            }
            Optional<Fit.Fitted> fit = new Posterior(Optional.empty(), family, history, repair, frailty, null, null)
                    .fit()
                    .fitted();
            if (fit.isEmpty() && family == Form.Family.WEIBULL) {
                return family;
            }
            double score =
                    fit.filter(it -> !takesEarlyFailuresForWear(it.estimate().lifetime(), history, repair))
                                    .map(Fit.Fitted::logLikelihood)
                                    .orElse(Double.NEGATIVE_INFINITY)
                            + (family == Form.Family.WEIBULL ? CLEAR : last.equals(Optional.of(family)) ? KEPT : 0);
            if (score > highest) {
                best = family;
                highest = score;
            }
        }
        return best;
    }

    /** Policies plan before the peak, since few units outlive it. Where most do, they would plan a PM every few hours. */
    private static boolean takesEarlyFailuresForWear(Lifetime law, History history, RepairEffect repair) {
        return law.peaks()
                && law.wearsOutInService()
                && history.shareYoungerThan(law.risesUntil(), repair) < LEAST_RISING;
    }

    private static long stepOf(int failures) {
        return (long) (Math.log(Math.max(1, failures)) / Math.log(GROWTH));
    }
}
