package io.fettle.simulator.world;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Warranty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulated class: what Fettle is told about it, what is really so, and how its fleet is run.
 *
 * @param priorScales Fettle starts once from the class's lifetime with its scale times each of these
 */
public record World(
        String name,
        ClassSpec assetClass,
        Truth truth,
        int years,
        List<Double> priorScales,
        Missions missions,
        Severity severity,
        Readings readings,
        Workshop workshop) {
    public static final int MOST_YEARS = 50;

    /** Low enough that no meter passes the largest that an event may hold. */
    private static final double FASTEST = 1e9;

    /**
     * What Fettle is not told.
     *
     * @param lifetime the class's, unless it is given
     * @param riskShape the k of the gamma law that each unit's risk factor is drawn from; absent where all are alike
     * @param repairEffectiveness the class's, unless it is given
     */
    public record Truth(
            @Nullable Lifetime lifetime,
            @Nullable Double riskShape,
            @Nullable Double repairEffectiveness,
            @Nullable List<Signal> signals) {
        public List<Signal> allSignals() {
            return requireNonNullElse(signals, List.of());
        }

        /** Whether any signal foretells a failure. */
        public boolean warns() {
            return allSignals().stream().anyMatch(it -> it.rise() != null);
        }

        public Truth {
            if (signals != null && signals.size() > ConditionSpec.MOST_SIGNALS) {
                throw new InvalidField("signals", "must be at most " + ConditionSpec.MOST_SIGNALS);
            }
            Require.between("riskShape", riskShape, 0.1, 1e6);
            Require.share("repairEffectiveness", repairEffectiveness);
        }
    }

    /**
     * A sensor whose value comes with each reading: a level, with normal noise.
     *
     * @param rise how far it has moved by the next failure of the machine's own clock; absent for pure noise
     * @param warning the usage before that failure in which it does, slowly at first
     */
    public record Signal(
            String name,
            double level,
            double noise,
            @Nullable Double rise,
            @Nullable Double warning) {
        public Signal {
            Text.requireId("name", name);
            Require.between("level", level, -FASTEST, FASTEST);
            Require.between("noise", noise, 0, FASTEST);
            Require.between("rise", rise, -FASTEST, FASTEST);
            Require.positive(
                    "warning", rise == null ? warning : Require.present("warning", warning, "a rise needs it"));
        }
    }

    /**
     * The first three are means.
     *
     * @param overrun the spread of a mission's real usage around the booked one, as of a logarithm
     */
    public record Missions(
            double days,
            double gapDays,
            double noticeDays,
            double overrun,
            double changedShare,
            double cancelledShare) {
        /** Every plan goes through all of an asset's bookings. */
        private static final int MOST_BOOKED = 20;

        public Missions {
            Require.between("days", days, 1, 3650);
            Require.between("gapDays", gapDays, 0.25, 3650);
            Require.between("noticeDays", noticeDays, 0.25, 365);
            if (noticeDays > MOST_BOOKED * (days + gapDays)) {
                throw new InvalidField(
                        "noticeDays", "must be at most " + MOST_BOOKED + " times the sum of days and gapDays");
            }
            Require.between("overrun", overrun, 0, 0.5);
            Require.share("changedShare", changedShare);
            Require.share("cancelledShare", cancelledShare);
        }
    }

    /**
     * Standard deviations of the logarithm of severity, whose mean is 1.
     *
     * @param misjudged that of the real severity around the one that Fettle is told
     */
    public record Severity(double betweenAssets, double betweenMissions, double misjudged) {
        public Severity {
            Require.between("betweenAssets", betweenAssets, 0, 1.5);
            Require.between("betweenMissions", betweenMissions, 0, 1.5);
            Require.between("misjudged", misjudged, 0, 1.5);
        }
    }

    public record Readings(double everyDays, double lateShare, double missingShare) {
        /** A late reading arrives within this many days. */
        public static final double LATEST_DAYS = 14;

        public Readings {
            Require.between("everyDays", everyDays, 1, 365);
            Require.share("lateShare", lateShare);
            Require.share("missingShare", missingShare);
        }
    }

    /** @param lateDays the mean wait of a job that is late; a late job between two missions misses its gap */
    public record Workshop(double lateShare, double lateDays) {
        public Workshop {
            Require.share("lateShare", lateShare);
            Require.between("lateDays", lateDays, 0, 365);
        }
    }

    public World {
        Text.requireId("name", name);
        Require.between("years", years, 1, MOST_YEARS);
        priorScales.forEach(scale -> Require.between("priorScales", scale, 0.01, 100));
        // Strategies are named by these as they are shown.
        long different = priorScales.stream().map(Figures::number).distinct().count();
        if (different == 0 || different > 5 || different < priorScales.size()) {
            throw new InvalidField("priorScales", "must be 1 to 5 different numbers");
        }
        Lifetime lifetime = assetClass.lifetime();
        String unknown = "the simulated fleet needs a true one, and the class gives none";
        if (lifetime == null) {
            Require.present("truth.lifetime", truth.lifetime(), unknown);
        } else {
            priorScales.forEach(scale -> requireScalable(lifetime, scale));
        }
        if (!assetClass.followsCalendar()) {
            Require.present("assetClass.usagePerDay", assetClass.usagePerDay(), "the fleet is used at that pace");
            Require.between("assetClass.usagePerDay", assetClass.usagePerDay(), 0, FASTEST);
        }
        if (assetClass.repairEffectToLearn() != RepairEffect.MINIMAL) {
            Require.present("truth.repairEffectiveness", truth.repairEffectiveness(), unknown);
        }
    }

    private static void requireScalable(Lifetime lifetime, double factor) {
        try {
            lifetime.withScale(factor * lifetime.scale());
        } catch (InvalidField invalid) {
            throw new InvalidField(
                    "assetClass.lifetime.scale",
                    "is out of range for a prior of " + Figures.number(factor) + " times it: " + invalid.getMessage());
        }
    }

    public World lasting(int otherYears) {
        return new World(name, assetClass, truth, otherYears, priorScales, missions, severity, readings, workshop);
    }

    public Lifetime trueLifetime() {
        return requireNonNullElse(truth.lifetime(), assetClass.wear());
    }

    public double trueRepairEffectiveness() {
        return requireNonNullElse(
                truth.repairEffectiveness(), requireNonNullElse(assetClass.repairEffectiveness(), 0.0));
    }

    /** With idle days in it. */
    public double usagePerDay() {
        return assetClass.followsCalendar() ? 1 : requireNonNull(assetClass.usagePerDay());
    }

    /** That of an average mission. */
    public double missionUsage() {
        return usagePerDay() * (missions.days() + (assetClass.followsCalendar() ? 0 : missions.gapDays()));
    }

    public Policy policy() {
        return assetClass.policyOf(null);
    }

    /** The class as Fettle gets it, with its lifetime's scale wrong by that factor. */
    public ClassSpec misinformed(double scale) {
        Lifetime lifetime = assetClass.lifetime();
        return told(
                lifetime == null ? null : lifetime.withScale(scale * lifetime.scale()),
                assetClass.repairEffectiveness(),
                assetClass.learning());
    }

    /** The class as Fettle gets it from the first of the priors, where it borrows from that class. */
    public ClassSpec borrowingFrom(String classId) {
        ClassSpec.Learning own =
                requireNonNullElse(assetClass.learning(), new ClassSpec.Learning(null, null, null, null, null));
        return told(
                misinformed(priorScales.get(0)).lifetime(),
                assetClass.repairEffectiveness(),
                new ClassSpec.Learning(own.fit(), own.risk(), own.riskShape(), own.pmEffectiveness(), classId));
    }

    /** A like world, whose machines last that many times as long, and whose class says so. */
    public World livingLonger(double factor) {
        var longer = new Truth(
                trueLifetime().withScale(factor * trueLifetime().scale()),
                truth.riskShape(),
                truth.repairEffectiveness(),
                truth.signals());
        return new World(
                name, misinformed(factor), longer, years, List.of(1.0), missions, severity, readings, workshop);
    }

    /** The class with its true law. Which assets are weak is still to be learned. */
    public ClassSpec informed() {
        return told(
                trueLifetime(),
                trueRepairEffectiveness(),
                new ClassSpec.Learning(false, truth.riskShape() != null, truth.riskShape(), null, null));
    }

    private ClassSpec told(
            @Nullable Lifetime lifetime, @Nullable Double repairEffectiveness, ClassSpec.@Nullable Learning learning) {
        ClassSpec it = assetClass;
        return new ClassSpec(
                it.usageUnit(),
                it.currency(),
                lifetime,
                it.costs(),
                withSteadyUpkeep(it.policy()),
                it.then() == null ? null : withSteadyUpkeep(it.then()),
                it.usagePerDay(),
                it.maxUsagePerDay(),
                it.baseline(),
                it.limits(),
                it.durations(),
                it.tasks(),
                it.leadTimeDays(),
                null,
                it.repairEffect(),
                repairEffectiveness,
                it.pmEffect(),
                learning,
                null,
                null,
                null,
                null,
                null,
                it.fieldService(),
                it.returnCheck(),
                it.downtimeCostPerDay(),
                it.condition(),
                it.faultRules(),
                null,
                null,
                null,
                assetClass.discountRatePerYear(),
                null);
    }

    /** The fleet's spending on upkeep stays as it is, so Fettle must not plan on another. */
    private static Policy withSteadyUpkeep(Policy policy) {
        if (policy instanceof Warranty it && it.then() != null) {
            return new Warranty(
                    it.horizon(),
                    it.effectiveness(),
                    it.costPerAgeRemoved(),
                    it.costPerAge(),
                    withSteadyUpkeep(it.then()));
        }
        return policy instanceof AgeReplacement it ? new AgeReplacement(null, it.discountRate()) : policy;
    }
}
