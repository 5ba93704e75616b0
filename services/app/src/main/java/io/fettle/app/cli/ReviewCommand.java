package io.fettle.app.cli;

import io.fettle.app.client.FettleClient;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.review.ObservedWork;
import io.fettle.domain.review.Review;
import io.fettle.model.InvalidField;
import io.fettle.store.review.ReviewState;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "review",
        description = "Show what Fettle would have done with a class's own history, and what that would have saved.",
        footer = "%nExample: fettle review loader")
final class ReviewCommand extends ServerCommand {
    private static final Duration PAUSE = Duration.ofMillis(200);
    private static final int STEPS = 100;

    @Parameters(paramLabel = "CLASS", description = "The class.")
    String id;

    @Option(names = "--last", description = "Show the last review, and make no new one.")
    boolean last;

    @Override
    public Integer call() throws IOException {
        Text.requireId("CLASS", id);
        String route = "classes/" + FettleClient.escaped(id) + "/review";
        FettleClient client = server.connect();
        Review review = (last ? client.get(route, ReviewState.class) : made(client, route)).review();
        if (review == null) {
            throw new InvalidField("--last", "finds no review of this class yet");
        }
        output.show(review, () -> show(review));
        return 0;
    }

    private static ReviewState made(FettleClient client, String route) {
        ReviewState state = Json.readOwn(client.post(route, ""), ReviewState.class);
        try (var bars = new Bars()) {
            LongConsumer bar = bars.counting("Reviewing", STEPS);
            for (long shown = 0;
                    state.status() == ReviewState.Status.RUNNING;
                    state = client.get(route, ReviewState.class)) {
                long reached = Math.round(STEPS * Objects.requireNonNullElse(state.progress(), 0.0));
                bar.accept(reached - shown);
                shown = reached;
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        if (state.status() != ReviewState.Status.DONE) {
            throw new Trouble(Objects.requireNonNullElse(state.problem(), "the review was stopped"));
        }
        return state;
    }

    private void show(Review review) {
        review.summary().forEach(this::say);
        review.notes().forEach(this::say);
        for (Review.Item item : review.items()) {
            say("");
            say(item.name() + ": " + StringUtils.uncapitalize(item.verdict().label()));
            if (review.items().size() > 1) {
                say("  " + item.summary());
            }
            table(item, review.currency()).lines().forEach(line -> say("  " + line));
            Optional.ofNullable(item.observed().usualInterval())
                    .ifPresent(it -> say("  The fleet's planned jobs usually came after "
                            + item.usageUnit().of(it) + "."));
            Stream.concat(
                            item.advice().stream().limit(1),
                            item.advice().stream()
                                    .skip(Math.max(1, item.advice().size() - 1)))
                    .forEach(it -> say("  Advice from " + it.from() + ", on " + Figures.count(it.failures(), "failure")
                            + ": " + it.advice() + "."));
            Optional.ofNullable(item.foresight()).ifPresent(it -> say("  " + it.inWords()));
            item.notes().forEach(note -> say("  " + note));
        }
    }

    private static TextTable table(Review.Item item, String currency) {
        var table = new TextTable(Set.of(1, 2, 3), "", "JOBS", "FAILURES", currency);
        ObservedWork seen = item.observed();
        add(table, "Observed, and paid", new Review.Side(seen.jobs(), seen.failures(), seen.paid()));
        Optional.ofNullable(item.comparison()).ifPresent(both -> {
            add(table, "As run from " + both.from() + ", all priced", both.asRun());
            add(table, "As advised, by the model", both.advised());
        });
        return table;
    }

    private static void add(TextTable table, String label, Review.Side side) {
        table.add(
                label,
                Figures.number(Math.rint(side.jobs())),
                Figures.number(Math.rint(side.failures())),
                Figures.number(Figures.money(side.cost())));
    }

    private void say(String line) {
        output.line(Text.printable(line));
    }
}
