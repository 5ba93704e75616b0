package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.review.Review;
import io.fettle.domain.review.Reviewer;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.review.ClassRecords;
import io.fettle.store.review.ReviewState;
import io.fettle.store.review.ReviewTable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Reviews of histories that came as events, and went through the tracker and the database. */
class ReviewStoriesIT {
    private static final String PROGRAMME = """
        'policy': {'type': 'run-to-failure'}, 'meters': [{'id': 'odometer', 'unit': 'km'}], 'items': [
         {'id': 'seal', 'policy': {'type': 'periodic'}, 'costs': {'pm': 320, 'repair': 2000}, 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}},
         {'id': 'overhaul', 'policy': {'type': 'fixed-interval', 'interval': 8000}, 'includes': ['seal']},
         {'id': 'tyre', 'meter': 'odometer', 'positions': ['left', 'right'], 'policy': {'type': 'run-to-failure', 'replace': true}}]""";

    private final Rig rig = new Rig();

    private Review review() {
        return rig.database.snapshot(sql -> {
            Catalog catalog = new CatalogCache().current(sql);
            ClassRecords.Histories read = new ClassRecords(sql, catalog.get("pump")).histories();
            return new Reviewer(catalog.get("pump"), catalog, read.assets())
                    .review(read.ofAssets(), day(0), share -> {});
        });
    }

    private static Event at(double hours, String type, String data) {
        return Rig.on(-900 + hours / 10, type, data + ", 'meter': " + hours);
    }

    @Test
    void eachItemHasItsOwnWorkAndTheBillsAddUpToTheActualCosts() {
        rig.define("pump", PROGRAMME);
        List<Event> events = new ArrayList<>(List.of(
                at(0, "asset.registered", "'classId': 'pump'"),
                Rig.on(-900, "meter.read", "'meterId': 'odometer', 'meter': 0")));
        for (int cycle = 0; cycle < 10; cycle++) {
            events.add(at(800 * cycle + 500, "failure.occurred", "'item': 'seal', 'repaired': true, 'cost': 2000"));
            events.add(at(800 * cycle + 700, "failure.occurred", "'item': 'seal', 'repaired': true"));
            events.add(at(
                    800 * cycle + 800,
                    "maintenance.done",
                    "'kind': 'pm', 'cost': 300, 'item': '" + (cycle == 4 ? "overhaul" : "seal") + "'"));
        }
        Event typo = at(4100, "failure.occurred", "'item': 'seal', 'repaired': true, 'cost': 1000000");
        events.addAll(List.of(
                typo,
                Documents.retraction(typo, day(0)),
                at(1000, "failure.occurred", "'item': 'tyre/left', 'kind': 'major', 'cost': 50"),
                at(1000, "maintenance.done", "'item': 'tyre/left', 'kind': 'replacement', 'cost': 700"),
                at(3000, "maintenance.done", "'item': 'tyre', 'kind': 'replacement', 'cost': 1200"),
                at(3100, "failure.occurred", "'cause': 'damage', 'repaired': true, 'cost': 90"),
                Rig.on(-100, "meter.read", "'meterId': 'odometer', 'meter': 80000")));
        rig.send(events);

        Review review = review();
        assertThat(review.items())
                .extracting(
                        Review.Item::item,
                        it -> it.observed().jobs(),
                        it -> it.observed().failures(),
                        it -> it.observed().paid(),
                        it -> it.observed().usage())
                .containsExactly(
                        tuple(null, 0, 0, 90.0, 8000.0),
                        tuple("seal", 9, 20, 22_700.0, 8000.0),
                        tuple("overhaul", 1, 0, 300.0, 8000.0),
                        tuple("tyre", 2, 1, 1950.0, 160_000.0));
        assertThat(review.paid())
                .isEqualTo(Double.parseDouble(
                        rig.texts("select sum(cost) from step").get(0)));
        Review.Compared seal = review.items().get(1).comparison();
        // The ten failures with no cost count at the 2,000 of the others.
        assertThat(seal.asRun().cost()).isCloseTo(42_700, within(1e-6));
        assertThat(review.saving()).isEqualTo(seal.saving());
        assertThat(review.verdict()).isEqualTo(Review.Verdict.SAVES);
        assertThat(review()).isEqualTo(review);
    }

    @Test
    void aRunThatItsServerLeftCanBeStartedAgainAndASecondJoinsTheFirst() {
        UUID first = UUID.randomUUID();
        rig.database.run(sql -> {
            var table = new ReviewTable(sql);
            assertThat(table.start("pump", first)).isTrue();
            assertThat(table.start("pump", UUID.randomUUID())).isFalse();
            assertThat(table.beat(first, 0.4)).isTrue();
            assertThat(table.of("pump").progress()).isEqualTo(0.4);

            sql.update("update review set beat_at = now() - interval '1 minute'");
            assertThat(table.of("pump").problem()).contains("server stopped");
            assertThat(table.start("pump", UUID.randomUUID())).isTrue();
            assertThat(table.beat(first, 0.5)).isFalse();

            table.stop("pump");
            assertThat(table.of("pump").status()).isEqualTo(ReviewState.Status.FAILED);
        });
    }
}
