package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Wear;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Which failures are major, and what the others cost to repair. Both may depend on the functional age.
 *
 * @param repairPerAge what each unit of age adds to {@code repair}
 */
public record FailureMix(MajorShare share, double repair, double repairPerAge) {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(10);

    /**
     * What is expected of some usage in which every failure is mended minimally.
     *
     * @param failures the major ones too
     * @param repairs the cost of the minor ones
     */
    public record Expected(double failures, double majors, double repairs) {
        public static final Expected NONE = new Expected(0, 0, 0);

        public Expected plus(Expected more) {
            return new Expected(failures + more.failures, majors + more.majors, repairs + more.repairs);
        }

        public Expected times(double factor) {
            return new Expected(factor * failures, factor * majors, factor * repairs);
        }
    }

    /** A cost that is not known counts as 0. */
    public static FailureMix of(Policy policy, Costs costs) {
        return new FailureMix(policy.majorShares(), requireNonNullElse(costs.repair(), 0.0), costs.repairGrowth());
    }

    public boolean varies() {
        return repairPerAge > 0 || share.varies();
    }

    public double repairAt(double age) {
        return repair + repairPerAge * age;
    }

    /** @param working the share of PMs that work */
    public Expected on(Lifetime law, AssetState state, double usage, double severity, double working) {
        double failures = Ageing.expectedFailures(law, state, usage, severity, working);
        if (!varies()) {
            return at(0, failures);
        }
        double worn = Ageing.functionalAge(law, state.virtualAge(), severity);
        Expected shape = between(law, worn, worn + usage, state.hazardOffset());
        return shape.failures() > 0 ? shape.times(failures / shape.failures()) : at(worn, failures);
    }

    /** Under the law's own hazard plus that offset, between two ages. */
    public Expected between(Wear law, double from, double to, double offset) {
        Expected sum = Expected.NONE;
        double start = from;
        while (start < to) {
            double end = Math.min(to, share.bendAfter(start));
            sum = sum.plus(alongLine(law, start, end, offset));
            start = end;
        }
        return sum;
    }

    private Expected at(double age, double failures) {
        double majors = share.at(age) * failures;
        return new Expected(failures, majors, (failures - majors) * repairAt(age));
    }

    /** The share and the price are straight here. Integrating by parts leaves only H, which is smooth where h may not be. */
    private Expected alongLine(Wear law, double from, double to, double offset) {
        double width = to - from;
        double before = law.cumulativeHazard(from);
        double failures = law.cumulativeHazard(to) - before + offset * width;
        double rise = share.at(to) - share.at(from);
        Expected even = at(from, failures);
        if (rise == 0 && repairPerAge == 0) {
            return even;
        }
        // The sums over the failures of u and u², where u goes from 0 to 1 along the line.
        double first = failures;
        double second = failures;
        for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
            double u = (1 + GAUSS.getPoint(i)) / 2;
            double soFar = GAUSS.getWeight(i) * (law.cumulativeHazard(from + u * width) - before + offset * u * width);
            first -= soFar / 2;
            second -= soFar * u;
        }
        double growth = repairPerAge * width;
        return new Expected(
                failures,
                even.majors() + rise * first,
                even.repairs()
                        + ((1 - share.at(from)) * growth - rise * repairAt(from)) * first
                        - rise * growth * second);
    }
}
