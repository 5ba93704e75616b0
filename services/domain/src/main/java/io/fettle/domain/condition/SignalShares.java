package io.fettle.domain.condition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Each signal's part in the hazard: by how much its terms stood higher at the failures than over all usage. */
final class SignalShares {
    private final SymptomHazard hazard;
    private final List<SignalSurvey.Usable> signals;
    private final double[] atFailures;
    private final double[] overUsage;
    private double failures;
    private double usage;

    SignalShares(SymptomHazard hazard, List<SignalSurvey.Usable> signals) {
        this.hazard = hazard;
        this.signals = signals;
        atFailures = new double[signals.size()];
        overUsage = new double[signals.size()];
    }

    void add(SignalSpan span) {
        failures += span.failed ? 1 : 0;
        usage += span.to - span.from;
        for (SymptomHazard.Term term : hazard.terms()) {
            double part = term.effect() * term.feature(span.values);
            atFailures[term.signal()] += span.failed ? part : 0;
            overUsage[term.signal()] += (span.to - span.from) * part;
        }
    }

    /** In the signals' order. The one with the largest share always matters. */
    List<SignalFinding> findings(double vital) {
        double[] rises = new double[signals.size()];
        Arrays.setAll(rises, i -> Math.abs(atFailures[i] / failures - overUsage[i] / usage));
        double total = Math.max(Double.MIN_NORMAL, StatUtils.sum(rises));
        double least = Math.min(vital, StatUtils.max(rises) / total);
        return IntStream.range(0, rises.length)
                .mapToObj(i -> finding(i, rises[i] / total, least))
                .toList();
    }

    private SignalFinding finding(int place, double share, double vital) {
        SignalScale scale = signals.get(place).scale();
        List<SymptomHazard.Term> own =
                hazard.terms().stream().filter(it -> it.signal() == place).toList();
        if (own.isEmpty()) {
            return SignalFinding.passedOver(scale.signal(), SignalFinding.Role.NO_EFFECT, null);
        }
        double up = own.stream().mapToDouble(SymptomHazard.Term::effect).sum();
        double down = own.stream()
                .mapToDouble(it -> it.around() == null ? -it.effect() : it.effect())
                .sum();
        return new SignalFinding(
                scale.signal(),
                share >= vital ? SignalFinding.Role.MATTERS : SignalFinding.Role.SLIGHT,
                share,
                up > 0 && down > 0
                        ? SignalFinding.Direction.EITHER
                        : up > down ? SignalFinding.Direction.HIGHER : SignalFinding.Direction.LOWER,
                scale.deviation(),
                Math.exp(Math.min(30, Math.max(up, down))),
                null);
    }
}
