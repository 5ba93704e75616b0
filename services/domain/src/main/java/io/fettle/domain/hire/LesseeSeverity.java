package io.fettle.domain.hire;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.SeveritySignal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * How hard a lessee usually works the machines of one class: the mean severity over the usage of its last hires, as
 * measured where a signal was, and else as stated.
 *
 * @param lightest the mean of the lightest of those hires
 * @param measuredShare how much of their usage a signal covered
 */
public record LesseeSeverity(
        String lessee,
        double severity,
        int hires,
        double usage,
        double lightest,
        double hardest,
        double measuredShare) {

    public static final int MOST_HIRES = 20;

    /** Adds up hires, each from the step that starts it to the one that ends it. */
    public static final class Tally {
        private final String lessee;
        private final ClassSpec spec;
        private final DoubleSummaryStatistics means = new DoubleSummaryStatistics();
        private double usage;
        private double strain;
        private double measured;

        /** @param spec with the fit in use */
        public Tally(String lessee, ClassSpec spec) {
            this.lessee = lessee;
            this.spec = spec;
        }

        /** A hire without usage says nothing. */
        public void add(List<Step> hire) {
            double ownUsage = 0;
            double ownStrain = 0;
            for (int i = 1; i < hire.size(); i++) {
                Step step = hire.get(i);
                double gained = step.run().until() - hire.get(i - 1).run().until();
                ownUsage += gained;
                ownStrain += gained * step.run().severityUnder(spec);
                measured += isMeasured(step) ? gained : 0;
            }
            if (ownUsage > 0) {
                usage += ownUsage;
                strain += ownStrain;
                means.accept(ownStrain / ownUsage);
            }
        }

        public Optional<LesseeSeverity> result() {
            return usage > 0
                    ? Optional.of(new LesseeSeverity(
                            lessee,
                            rounded(strain / usage),
                            (int) means.getCount(),
                            usage,
                            rounded(means.getMin()),
                            rounded(means.getMax()),
                            Math.min(1, measured / usage)))
                    : Optional.empty();
        }

        private boolean isMeasured(Step step) {
            SeveritySignal signal = spec.severity();
            return step.kind() == Step.Kind.MEASURED
                    && signal != null
                    && signal.effect().isPresent()
                    && (!signal.isLearned() || step.run().duty() != null);
        }

        /** So that the figure which is shown is the one that is quoted with, and booked. */
        private static double rounded(double severity) {
            return Figures.significant(severity, 3);
        }
    }
}
