package io.fettle.domain.condition;

import io.fettle.model.lifetime.Weibull;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One unit's signals on their way to its hazard, and what follows from that. Ages count usage from its last PM or replacement. */
public final class UnitHealth {
    /** A unit stays past the limit until its hazard has fallen to this share of it, so that noise does not send it to and fro. */
    private static final double RECOVERED = 1 / 3.0;

    public enum Sensor {
        HEARD,
        /** Its last value leapt, and waits for the next to confirm it. */
        UNCONFIRMED,
        STUCK,
        SILENT;

        public boolean isUnheard() {
            return this == STUCK || this == SILENT;
        }
    }

    /**
     * @param value smoothed
     * @param factor by which it multiplies the hazard, against its value {@code whenNew}
     * @param unusual whether it is further from that than noise takes it
     */
    public record Signal(
            String signal,
            double value,
            @Nullable Double lastValue,
            double whenNew,
            double factor,
            boolean unusual,
            Sensor sensor) {}

    private final ConditionModel model;
    private final List<SignalSmoother> smoothers;
    private final double logSeverity;
    private double score;
    private double age;
    private double reachedAt = Double.POSITIVE_INFINITY;
    private double warnedAt = Double.POSITIVE_INFINITY;

    public UnitHealth(ConditionModel model, double severity) {
        this.model = model;
        smoothers = model.signals().stream()
                .map(it -> new SignalSmoother(it, model.smoothing()))
                .toList();
        logSeverity = Math.log(severity);
        score = model.hazard().score(standard()) + logSeverity;
    }

    /** @param point of the model's signals */
    public void add(SignalPoint point) {
        runTo(point.age);
        for (int i = 0; i < smoothers.size(); i++) {
            if (!Double.isNaN(point.values[i])) {
                smoothers.get(i).add(age, point.values[i], point.firm.get(i));
            }
        }
        score = model.hazard().score(standard()) + logSeverity;
        if (hazard() < RECOVERED * model.outlook().level()) {
            warnedAt = Double.POSITIVE_INFINITY;
        }
        if (hazard() < RECOVERED * limit()) {
            reachedAt = Double.POSITIVE_INFINITY;
        }
        runTo(age);
    }

    public void runTo(double later) {
        double from = age;
        age = Math.max(age, later);
        if (hazard() >= model.outlook().level()) {
            warnedAt = Math.min(warnedAt, age);
        }
        if (!isPastLimit() && hazard() >= limit()) {
            reachedAt = Math.min(age, model.limit().reachedAt(model.hazard(), score, from));
        }
    }

    /** In failures for each unit of usage. */
    public double hazard() {
        return Math.exp(Math.min(30, model.hazard().logHazard(age, score)));
    }

    public double limit() {
        return model.limit().at(age);
    }

    /** That of a brand-new unit has no bound, so it is shown as for one that has run a little. */
    public double shownLimit() {
        return isPastLimit()
                ? limit()
                : model.limit().at(Math.max(age, model.hazard().youngest()));
    }

    public boolean isPastLimit() {
        return reachedAt <= age;
    }

    /** The usage since it reached the limit; 0 if it has not. */
    public double pastLimit() {
        return Math.max(0, age - reachedAt);
    }

    /** The usage left until a sensor that plans rest on is silent, if no more values come; below 0 once one is. */
    public double heardFor() {
        return model.vital().stream()
                        .mapToDouble(it -> smoothers.get(it).silentFrom())
                        .min()
                        .orElseThrow()
                - age;
    }

    /** Those that raise the hazard most come first. */
    public List<Signal> signals() {
        double[] now = standard();
        double[] whenNew = new double[now.length];
        Arrays.setAll(
                whenNew,
                i -> model.signals().get(i).standard(model.signals().get(i).whenNew()));
        double[] rises = new double[now.length];
        model.hazard()
                .terms()
                .forEach(it -> rises[it.signal()] += it.effect() * (it.feature(now) - it.feature(whenNew)));
        return IntStream.range(0, now.length)
                .mapToObj(i -> {
                    SignalSmoother own = smoothers.get(i);
                    return new Signal(
                            model.signals().get(i).signal(),
                            own.value(),
                            own.last().isPresent() ? Double.valueOf(own.last().getAsDouble()) : null,
                            model.signals().get(i).whenNew(),
                            Math.exp(Math.min(30, rises[i])),
                            model.signals().get(i).isUnusual(own.value()),
                            own.silentFrom() < age
                                    ? (own.isStuck() ? Sensor.STUCK : Sensor.SILENT)
                                    : own.withholdsLast() ? Sensor.UNCONFIRMED : Sensor.HEARD);
                })
                .sorted(Comparator.comparingDouble(it -> -it.factor()))
                .toList();
    }

    /** The smoothed value of the model's signal in that place. */
    public double value(int signal) {
        return smoothers.get(signal).value();
    }

    /**
     * The law of the usage left until the limit, by how the class's units went on from here. Its median is no later than age alone would take this
     * unit there, with its signals as they are. Empty past the limit, and where the class's lives cannot tell.
     */
    public Optional<Weibull> toLimit() {
        if (isPastLimit()) {
            return Optional.empty();
        }
        double byAge = model.limit().reachedAt(model.hazard(), score, age) - age;
        double excess = Math.log(hazard() / model.limit().hazard());
        return model.toLimit().from(excess, age).map(law -> {
            double median = law.ageOfHazard(Math.log(2));
            // A young unit that is ill waits for its own, higher limit.
            double young = Math.min(
                    model.limit().costRatio()
                                    / (2 * Math.max(hazard(), model.limit().hazard()))
                            - age,
                    byAge);
            return TimeToLimit.withMedian(law.shape(), Math.max(young, Math.min(median, byAge)));
        });
    }

    /** Within that much more usage, if nothing is done. */
    public double failureChance(double usage) {
        return model.outlook()
                .chance(
                        usage,
                        hazard(),
                        age,
                        warnedAt <= age ? OptionalDouble.of(age - warnedAt) : OptionalDouble.empty());
    }

    private double[] standard() {
        double[] values = new double[smoothers.size()];
        Arrays.setAll(
                values, i -> model.signals().get(i).standard(smoothers.get(i).value()));
        return values;
    }
}
