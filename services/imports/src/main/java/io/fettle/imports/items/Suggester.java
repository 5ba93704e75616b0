package io.fettle.imports.items;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Guesses the item of a description from confirmed ones. It is a linear support vector machine for each item against the
 * rest (LIBLINEAR), on {@link TextFeatures}. It knows no word beforehand, so it serves any language and trade.
 */
final class Suggester {
    /** Stands for the machine as a whole. No id can be this. */
    static final String NO_ITEM = "";

    private static final double PENALTY = 1;
    private static final double TOLERANCE = 0.1;
    private static final int MOST_PASSES = 30;

    static {
        Linear.disableDebugOutput();
    }

    /** @param words as {@link Descriptions#key} gives them */
    record Example(String words, String item) {}

    /** @param doubtful whether the text lies on the wrong side of even the best item's boundary */
    record Guess(String item, boolean doubtful) {}

    private final List<String> items;
    private final TextFeatures features;
    private final Model model;

    /** @param examples at least one */
    Suggester(List<Example> examples) {
        items = examples.stream().map(Example::item).distinct().toList();
        features = new TextFeatures(examples.stream().map(Example::words).toList());
        var problem = new Problem();
        problem.l = examples.size();
        problem.n = features.size();
        problem.bias = -1;
        problem.x = examples.stream().map(it -> features.of(it.words())).toArray(Feature[][]::new);
        problem.y =
                examples.stream().mapToDouble(it -> items.indexOf(it.item())).toArray();
        var parameter = new Parameter(SolverType.L2R_L2LOSS_SVC_DUAL, PENALTY, MOST_PASSES, TOLERANCE);
        parameter.setRandom(new Random(0));
        model = Linear.train(problem, parameter);
    }

    /** Absent for a text that has nothing in common with the examples. */
    Optional<Guess> guess(String words, Predicate<String> isOfItsClass) {
        Feature[] vector = features.of(words);
        if (vector.length == 0) {
            return Optional.empty();
        }
        double[] scores = new double[items.size()];
        Linear.predictValues(model, vector, scores);
        if (items.size() == 2) {
            // For two items, LIBLINEAR draws one boundary.
            scores[1] = -scores[0];
        }
        int[] labels = model.getLabels();
        int best = -1;
        for (int i = 0; i < labels.length; i++) {
            String item = items.get(labels[i]);
            if ((best < 0 || scores[i] > scores[best]) && (item.equals(NO_ITEM) || isOfItsClass.test(item))) {
                best = i;
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(new Guess(items.get(labels[best]), scores[best] <= 0));
    }
}
