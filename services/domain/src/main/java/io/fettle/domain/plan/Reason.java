package io.fettle.domain.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A plan's reason, in parts.
 *
 * @param summary what to do and why, in one sentence
 * @param facts what a planner weighs
 * @param statistics what the plan was worked out from
 */
public record Reason(String summary, List<Part> facts, List<Part> statistics) {

    /** In the order in which they are told. */
    public enum Topic {
        VISIT(false),
        CONDITION(false),
        DATE(false),
        LAST_SERVICE(false),
        POLICY(false),
        COST(false),
        SAVING(false),
        DELAY(false),
        DUTY(false),
        LONG_RUN(true),
        PRICES(true),
        LIFETIME(true),
        FAILURE_RATE(true),
        LATEST_FIT(true),
        PLANNED(true);

        private final boolean statistic;

        Topic(boolean statistic) {
            this.statistic = statistic;
        }

        /** Empty where there is nothing to say. */
        public Stream<Part> saying(Stream<Optional<String>> sentences) {
            String text = sentences.flatMap(Optional::stream).collect(Collectors.joining(" "));
            return text.isEmpty() ? Stream.empty() : Stream.of(new Part(this, text));
        }

        public Stream<Part> saying(Optional<String> text) {
            return text.map(it -> new Part(this, it)).stream();
        }
    }

    /** @param text one or more whole sentences */
    public record Part(Topic topic, String text) {}

    public static Reason of(String summary, Stream<Part> parts) {
        List<Part> all = parts.sorted(Comparator.comparing(Part::topic)).toList();
        return new Reason(
                summary,
                all.stream().filter(it -> !it.topic().statistic).toList(),
                all.stream().filter(it -> it.topic().statistic).toList());
    }

    public static Reason of(String summary) {
        return new Reason(summary, List.of(), List.of());
    }

    /** The same, with these in place of all that it says on those topics. */
    public Reason restating(Set<Topic> topics, Stream<Part> fresh) {
        return of(summary, Stream.concat(parts().filter(it -> !topics.contains(it.topic())), fresh));
    }

    public Reason under(String otherSummary) {
        return new Reason(otherSummary, facts, statistics);
    }

    /** All of it, as one paragraph. */
    public String inWords() {
        return Stream.concat(Stream.of(summary), parts().map(Part::text)).collect(Collectors.joining(" "));
    }

    private Stream<Part> parts() {
        return Stream.concat(facts.stream(), statistics.stream());
    }
}
