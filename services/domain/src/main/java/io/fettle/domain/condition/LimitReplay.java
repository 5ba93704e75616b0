package io.fettle.domain.condition;

import io.fettle.model.Require;
import io.fettle.model.fitting.Spans;
import io.fettle.model.lifetime.Weibull;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the control limit by trying it on the class's own lives, and learns from them how long a unit takes to reach it. */
final class LimitReplay {
    private static final int ROUNDS = 8;
    private static final int FEWEST_ENDS = 5;

    /** A life that was cut short counts as called in if it was within this share of its age of the limit, and its hazard within this log of it. */
    private static final double NEAR = 0.15;

    private static final double CLOSE = 3;

    /** A life's spans, as far as its signals were heard without a break. */
    static final class Path {
        final double[] from;
        final double[] to;
        final double[] scores;
        final BitSet failed = new BitSet();
        final boolean endsInFailure;

        Path(UnitLife life, List<SignalSpan> spans, SymptomHazard hazard) {
            int count = 1;
            while (count < spans.size() && spans.get(count).from == spans.get(count - 1).to) {
                count++;
            }
            List<SignalSpan> unbroken = spans.subList(0, count);
            from = unbroken.stream().mapToDouble(it -> it.from).toArray();
            to = unbroken.stream().mapToDouble(it -> it.to).toArray();
            scores = unbroken.stream()
                    .mapToDouble(it -> hazard.score(it.values) + Math.log(it.weight))
                    .toArray();
            IntStream.range(0, count).filter(i -> unbroken.get(i).failed).forEach(failed::set);
            endsInFailure = life.endsInFailure()
                    && to[count - 1] == life.runs().get(life.runs().size() - 1).to();
        }
    }

    enum Ending {
        CALLED_IN,
        FAILED,
        /** By a job, or because its records stop. */
        CUT_SHORT
    }

    /** @param spans how many of the path's began before its end */
    record Outcome(Path path, int spans, double age, Ending ending, int failures, double expected) {}

    private final List<Path> paths;
    private final SymptomHazard hazard;
    private final double costRatio;

    LimitReplay(List<Path> paths, SymptomHazard hazard, double costRatio) {
        this.paths = paths;
        this.hazard = hazard;
        this.costRatio = costRatio;
    }

    /**
     * A cycle costs one job and its failures, so the limit is (costRatio + failures) / length. Each round puts the last one's figures into that.
     *
     * @param start the limit that age alone gives, which stands where the lives cannot tell a better one
     */
    ControlLimit limit(double start) {
        var limit = new ControlLimit(start, costRatio, null);
        for (int round = 0; round < ROUNDS; round++) {
            Optional<ControlLimit.Cycle> cycle = cycle(outcomes(limit));
            if (cycle.isEmpty()) {
                break;
            }
            double rate = (costRatio + cycle.get().failures()) / cycle.get().meanLength();
            limit = new ControlLimit(Math.min(start, rate), costRatio, cycle.get());
        }
        return limit;
    }

    /** Less those that were past the limit when their records began. */
    List<Outcome> outcomes(ControlLimit limit) {
        return paths.stream()
                .map(it -> outcome(it, limit))
                .filter(it -> it.age() > it.path().from[0])
                .toList();
    }

    /** The usage from reaching the limit to the next failure, where nothing was done. */
    Weibull toFailure(ControlLimit limit) {
        var spans = new Spans.Builder(0);
        for (Outcome it : outcomes(limit)) {
            Path path = it.path();
            int failure = path.failed.nextSetBit(it.spans());
            double usage = path.to[failure < 0 ? path.to.length - 1 : failure] - it.age();
            if (it.ending() == Ending.CALLED_IN && usage > 0) {
                spans.add(0, usage, 1, failure >= 0, new double[0]);
            }
        }
        return law(spans.build()).orElseGet(() -> new Weibull(1, Math.min(Require.LARGEST, 1 / limit.hazard())));
    }

    private Outcome outcome(Path path, ControlLimit limit) {
        double expected = 0;
        int failures = 0;
        for (int i = 0; i < path.from.length; i++) {
            double score = path.scores[i];
            boolean reaches = hazard.logHazard(path.to[i], score) >= Math.log(limit.at(path.to[i]));
            double end = reaches ? Math.min(path.to[i], limit.reachedAt(hazard, score, path.from[i])) : path.to[i];
            expected += hazard.expectedFailures(path.from[i], end, score);
            if (reaches) {
                return new Outcome(path, i, end, Ending.CALLED_IN, failures, expected);
            }
            failures += path.failed.get(i) ? 1 : 0;
        }
        double end = path.to[path.to.length - 1];
        double left = path.endsInFailure ? Double.POSITIVE_INFINITY : usageLeft(path, limit);
        return left <= NEAR * end
                ? new Outcome(path, path.from.length, end + left, Ending.CALLED_IN, failures, expected)
                : new Outcome(
                        path,
                        path.from.length,
                        end,
                        path.endsInFailure ? Ending.FAILED : Ending.CUT_SHORT,
                        failures,
                        expected);
    }

    /**
     * Until the limit, had the hazard gone on climbing as it did in the last of the path. A fleet that follows the advice does most jobs about when the
     * limit is reached. Were all those just before it taken as cut short by chance, each refit would find longer lives than the last.
     */
    private double usageLeft(Path path, ControlLimit limit) {
        int last = path.from.length - 1;
        int earlier = Math.max(0, last - 2);
        while (earlier > 0 && path.from[earlier] > (1 - NEAR / 2) * path.to[last]) {
            earlier--;
        }
        double now = hazard.logHazard(path.to[last], path.scores[last]);
        double climbed = now - hazard.logHazard(path.from[earlier], path.scores[earlier]);
        double gap = Math.log(limit.at(path.to[last])) - now;
        return climbed > 0 && gap < CLOSE
                ? gap / climbed * (path.to[last] - path.from[earlier])
                : Double.POSITIVE_INFINITY;
    }

    /** Few failures come below a good limit, so their count is steadied by what the hazard expects there. */
    private static Optional<ControlLimit.Cycle> cycle(List<Outcome> outcomes) {
        var spans = new Spans.Builder(0);
        outcomes.forEach(
                it -> spans.add(it.path().from[0], it.age(), 1, it.ending() != Ending.CUT_SHORT, new double[0]));
        double usage = outcomes.stream()
                .mapToDouble(it -> it.age() - it.path().from[0])
                .sum();
        double failures = outcomes.stream()
                .mapToDouble(it -> (it.failures() + it.expected()) / 2)
                .sum();
        long majors =
                outcomes.stream().filter(it -> it.ending() == Ending.FAILED).count();
        long ends =
                outcomes.stream().filter(it -> it.ending() != Ending.CUT_SHORT).count();
        return law(spans.build()).map(length -> {
            double mean = ControlLimit.Cycle.meanOf(length);
            return new ControlLimit.Cycle(length, failures / usage * mean, majors / (double) ends);
        });
    }

    private static Optional<Weibull> law(Spans spans) {
        return spans.failures() < FEWEST_ENDS
                ? Optional.empty()
                : TimeToLimit.regress(spans, 0).map(it -> (Weibull) it.lifetime());
    }
}
