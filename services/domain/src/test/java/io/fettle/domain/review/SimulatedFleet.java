package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.MersenneTwister;

/**
 * A fleet on a fixed rule, whose law is known. It has its own ageing and its own failures: each asset has a Poisson field of points, and fails at
 * those that lie under its intensity. So the same fleet can be run again on other jobs, with the same luck or with fresh luck.
 */
final class SimulatedFleet {
    static final Instant START = Instant.parse("2015-01-01T00:00:00Z");
    private static final double HIRE = 300;

    /**
     * @param fields of the class that Fettle is told
     * @param gamma whether the true law is gamma(4, 370) and not Weibull(2.5, 1500)
     * @param interval the fleet's own
     * @param varied whether assets differ in duty and in how often they fail
     */
    record World(String name, String fields, boolean gamma, double interval, boolean varied, int assets, int years) {
        ClassSpec spec() {
            return Histories.spec(fields);
        }
    }

    private record Point(double usage, double mark, double bill) {}

    private record Machine(double perDay, double severity, double risk, List<Point> points, List<Step> steps) {}

    final Catalog catalog;
    final Instant end;
    private final World world;
    private final ClassSpec spec;
    private final Random random;
    private final RealDistribution life;
    private final double ceiling;
    private final boolean fatal;
    private final boolean leased;
    private final List<Machine> machines = new ArrayList<>();

    SimulatedFleet(World world, long seed) {
        this.world = world;
        spec = world.spec();
        random = new Random(seed * 7919 + world.name().hashCode());
        life = world.gamma() ? new GammaDistribution(null, 4, 370) : new WeibullDistribution(null, 2.5, 1500);
        ceiling = hazard(4000);
        fatal = spec.policy().ignoresMinorFailures();
        leased = spec.policy().followsMissions();
        catalog = new Catalog(Map.of()).with("pump", new AssetClass.Version(START, spec));
        end = Days.after(START, 365.25 * world.years());
        var weak = new GammaDistribution(new MersenneTwister(random.nextLong()), 4, 0.25);
        for (int i = 0; i < world.assets(); i++) {
            double perDay = 6 + 4 * random.nextDouble();
            double severity = world.varied() ? Math.exp(0.5 * random.nextGaussian()) : 1;
            double risk = world.varied() && !fatal ? weak.sample() : 1;
            var machine = new Machine(perDay, severity, risk, points(perDay, severity * risk), new ArrayList<>());
            runOnRule(machine);
            machines.add(machine);
        }
    }

    List<ReviewedAsset> assets() {
        return machines.stream()
                .map(it -> new ReviewedAsset(Map.of("", it.steps()), Set.of()))
                .toList();
    }

    private double hazard(double age) {
        return life.density(age) / (1 - life.cumulativeProbability(Math.min(age, 4000)));
    }

    private boolean fails(Point point, double age) {
        return point.mark() < hazard(Math.min(age, 4000));
    }

    private List<Point> points(double perDay, double weight) {
        List<Point> points = new ArrayList<>();
        double last = perDay * 365.25 * world.years();
        for (double usage = gap(weight); usage < last; usage += gap(weight)) {
            points.add(new Point(usage, ceiling * random.nextDouble(), failureCost() * noise(0.6)));
        }
        return points;
    }

    private double gap(double weight) {
        return -Math.log(1 - random.nextDouble()) / (ceiling * weight);
    }

    private double noise(double spread) {
        return Math.exp(spread * random.nextGaussian() - spread * spread / 2);
    }

    private double failureCost() {
        return fatal ? 6000 : 2000;
    }

    private double jobCost(Double effectiveness) {
        return leased ? 200 + 400 * (effectiveness == null ? 1 : effectiveness) : fatal ? 1500 : 400;
    }

    private void runOnRule(Machine machine) {
        double last = machine.perDay() * 365.25 * world.years();
        Deque<Point> points = new ArrayDeque<>(machine.points());
        double renewed = 0;
        double due = world.interval() * noise(0.1);
        double hire = leased ? 0 : Double.POSITIVE_INFINITY;
        add(machine, 0, Step.Kind.CHANGE, null);
        while (true) {
            double point =
                    points.isEmpty() ? Double.POSITIVE_INFINITY : points.peek().usage();
            double next = Math.min(point, leased ? hire : due);
            if (next >= last) {
                break;
            }
            if (next == point) {
                Point met = points.poll();
                if (fails(met, next - renewed)) {
                    add(machine, next, fatal ? Step.Kind.MAJOR_FAILURE : Step.Kind.FAILURE, met.bill());
                    if (fatal) {
                        add(machine, next, Step.Kind.REPLACEMENT, null);
                        renewed = next;
                        due = next + world.interval() * noise(0.1);
                    }
                }
                continue;
            }
            if (next >= due) {
                add(machine, next, fatal ? Step.Kind.REPLACEMENT : Step.Kind.PM, jobCost(null) * noise(0.2));
                renewed = next;
                due = next + world.interval() * noise(0.1);
            }
            if (leased) {
                add(machine, next, Step.Kind.MISSION, null);
                hire += HIRE * (0.5 + random.nextDouble());
            }
        }
        add(machine, last, Step.Kind.CHANGE, null);
    }

    private static void add(Machine machine, double usage, Step.Kind kind, Double cost) {
        int number = machine.steps().size();
        machine.steps()
                .add(new Step(
                        number,
                        kind,
                        "pump",
                        Days.after(START, usage / machine.perDay()),
                        new Step.Run(usage, machine.severity(), 1, number > 0),
                        null,
                        new Step.Bill(cost, null, null, 0, null)));
    }

    /**
     * What following those rules would truly have saved.
     *
     * @return with the luck that the fleet had; and the mean over all luck, of the fleet's own jobs too
     */
    double[] trueSavings(List<AdvisedUnit> units, int runs) {
        double[] savings = new double[2];
        for (int i = 0; i < machines.size(); i++) {
            Machine machine = machines.get(i);
            AdvisedUnit unit = units.get(i);
            JobRule rule = JobRule.of(unit, spec.policy());
            savings[0] += real(machine, unit, true) - advised(machine, unit, rule, machine.points(), true);
            savings[1] += real(machine, unit, false);
            for (int run = 0; run < runs; run++) {
                savings[1] -= advised(
                                machine,
                                unit,
                                rule,
                                points(machine.perDay(), machine.severity() * machine.risk()),
                                false)
                        / runs;
            }
        }
        return savings;
    }

    private double expected(Machine machine, double from, double to) {
        return failureCost() * machine.severity() * machine.risk() * (cumulative(to) - cumulative(from));
    }

    private double cumulative(double age) {
        return -Math.log1p(-life.cumulativeProbability(Math.min(age, 4000))) + ceiling * Math.max(0, age - 4000);
    }

    private double real(Machine machine, AdvisedUnit unit, boolean lucky) {
        double cost = 0;
        double age = 0;
        for (int i = 0; i < unit.legs().size(); i++) {
            Leg leg = unit.legs().get(i);
            if (unit.known().get(i).advised()) {
                cost += lucky
                        ? (leg.incident() == null ? 0 : leg.incident().cost())
                        : expected(machine, age, age + leg.usage()) + (leg.job().isPresent() ? jobCost(null) : 0);
            }
            age = renews(leg) ? 0 : age + leg.usage();
        }
        return cost;
    }

    private static boolean renews(Leg leg) {
        return leg.step().kind() == Step.Kind.PM || leg.step().kind() == Step.Kind.REPLACEMENT;
    }

    private double advised(Machine machine, AdvisedUnit unit, JobRule rule, List<Point> field, boolean lucky) {
        ClassSpec told = spec.withFit(new FittedLaw.Fitted(new Weibull(2.5, 1500), null));
        Deque<Point> points = new ArrayDeque<>(field);
        double cost = 0;
        double age = 0;
        double sinceJob = 0;
        int jobs = 0;
        boolean begun = false;
        for (int i = 0; i < unit.legs().size(); i++) {
            Leg leg = unit.legs().get(i);
            double until = leg.step().run().until();
            if (!unit.known().get(i).advised()) {
                age = begun ? age : renews(leg) ? 0 : age + leg.usage();
                sinceJob = begun ? sinceJob : age;
                while (!points.isEmpty() && points.peek().usage() <= until) {
                    points.poll();
                }
                continue;
            }
            begun = true;
            for (double usage = leg.startUsage(); leg.usage() > 0; ) {
                JobRule.Due due = rule.next(
                        i,
                        usage,
                        jobs,
                        AssetState.used(usage, age * Math.pow(machine.severity(), 1 / 2.5), sinceJob),
                        told);
                double job = due == null ? Double.POSITIVE_INFINITY : usage + due.after();
                double point = points.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : points.peek().usage();
                double next = Math.max(usage, Math.min(until, Math.min(job, point)));
                cost += lucky ? 0 : expected(machine, age, age + next - usage);
                age += next - usage;
                sinceJob += next - usage;
                usage = next;
                if (point <= usage) {
                    Point met = points.poll();
                    if (fails(met, age)) {
                        cost += lucky ? met.bill() : 0;
                        age = fatal ? 0 : age;
                        sinceJob = fatal ? 0 : sinceJob;
                    }
                } else if (job < until) {
                    Double effectiveness = due.job().effectiveness();
                    cost += jobCost(effectiveness) * (lucky ? noise(0.2) : 1);
                    age *= effectiveness == null ? 0 : 1 - effectiveness;
                    sinceJob = 0;
                    jobs++;
                } else {
                    break;
                }
            }
        }
        return cost;
    }
}
