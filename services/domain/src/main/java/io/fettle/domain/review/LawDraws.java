package io.fettle.domain.review;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.fitting.Form;
import io.fettle.model.forecast.Projection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/** Laws that all the records leave possible, spread as the error of their fit. */
final class LawDraws {
    private final ClassSpec spec;
    private final FittedLaw.Fitted best;
    private final double typicalAge;
    private final double[] centre;
    private final List<double[]> directions;

    /** @param typicalAge the draws are normal in the logarithms of the shape and of H at this age, which hardly depend on each other */
    LawDraws(ClassSpec spec, FittedLaw fit, double typicalAge) {
        this.spec = spec;
        this.typicalAge = typicalAge;
        best = requireNonNull(fit.law());
        centre = pointOf(best);
        directions = fit.errors().stream()
                .map(moved -> MathArrays.scale(1 / Projection.NUDGE, MathArrays.ebeSubtract(pointOf(moved), centre)))
                .toList();
    }

    /** They are spread evenly in each direction, so that a few of them give the range as well as many would. */
    List<ClassSpec> of(int count, RandomGenerator random) {
        var normal = new NormalDistribution(null, 0, 1);
        List<int[]> orders = directions.stream()
                .map(it -> new RandomDataGenerator(random).nextPermutation(count, count))
                .toList();
        return IntStream.range(0, count)
                .mapToObj(draw -> {
                    double[] point = centre;
                    for (int i = 0; i < directions.size(); i++) {
                        double z = normal.inverseCumulativeProbability((orders.get(i)[draw] + 0.5) / count);
                        point = MathArrays.ebeAdd(point, MathArrays.scale(z, directions.get(i)));
                    }
                    return at(point);
                })
                .toList();
    }

    private double[] pointOf(FittedLaw.Fitted law) {
        return new double[] {
            Math.log(law.lifetime().shape()),
            Math.log(law.lifetime().cumulativeHazard(typicalAge)),
            Objects.requireNonNullElse(law.repairEffectiveness(), 0.0),
            law.pmEffect() instanceof PmEffect.Kijima1 recent
                    ? recent.effectiveness()
                    : law.pmEffect() instanceof PmEffect.Kijima2 whole ? whole.effectiveness() : 1
        };
    }

    private ClassSpec at(double[] point) {
        try {
            double pm = share(point[3]);
            return spec.withFit(new FittedLaw.Fitted(
                    Form.Family.of(best.lifetime()).reaching(Math.exp(point[0]), typicalAge, Math.exp(point[1])),
                    best.repairEffectiveness() == null ? null : Double.valueOf(share(point[2])),
                    best.pmEffect() == null
                            ? null
                            : best.pmEffect() instanceof PmEffect.Kijima1
                                    ? new PmEffect.Kijima1(pm)
                                    : new PmEffect.Kijima2(pm),
                    best.duty()));
        } catch (InvalidField noSuchLaw) {
            return spec.withFit(best);
        }
    }

    private static double share(double value) {
        return Math.max(0, Math.min(1, value));
    }
}
