package io.fettle.store.review;

import io.fettle.common.json.Json;
import io.fettle.domain.review.Review;
import io.fettle.platform.database.Sql;
import java.util.Optional;
import java.util.UUID;

/** Keeps each class's latest review, and says which process is making the next. */
public record ReviewTable(Sql sql) {
    /** A run whose process has not been heard of for so long has stopped with it. */
    private static final String ALIVE = "review.run is not null and review.beat_at > now() - interval '30 seconds'";

    public ReviewState of(String classId) {
        return sql.first(
                        "select *, " + ALIVE + " as alive from review where class_id = ?",
                        row -> {
                            Optional<Review> review = row.readableJson("document", Review.class);
                            if (row.truth("alive")) {
                                return new ReviewState(
                                        ReviewState.Status.RUNNING, row.real("progress"), null, review.orElse(null));
                            }
                            Optional<String> problem = row.optionalText("run")
                                    .map(it -> "The server stopped before the review was finished.")
                                    .or(() -> row.optionalText("problem"));
                            return new ReviewState(
                                    problem.isPresent()
                                            ? ReviewState.Status.FAILED
                                            : review.isPresent() ? ReviewState.Status.DONE : ReviewState.Status.NONE,
                                    null,
                                    problem.orElse(null),
                                    review.orElse(null));
                        },
                        classId)
                .orElse(new ReviewState(ReviewState.Status.NONE, null, null, null));
    }

    /** False where one is being made already. */
    public boolean start(String classId, UUID run) {
        return sql.update(
                        "insert into review (class_id, run) values (?, ?) on conflict (class_id) do update"
                                + " set run = excluded.run, beat_at = now(), progress = 0, problem = null where not ("
                                + ALIVE + ")",
                        classId,
                        run)
                > 0;
    }

    /** False once that run has been taken back. */
    public boolean beat(UUID run, double progress) {
        return sql.update("update review set beat_at = now(), progress = ? where run = ?", progress, run) > 0;
    }

    public void finish(UUID run, Review review) {
        sql.update("update review set run = null, document = ?::json where run = ?", Json.write(review), run);
    }

    public void fail(UUID run, String problem) {
        sql.update("update review set run = null, problem = ? where run = ?", problem, run);
    }

    /** Stops the one that is being made. The last finished one stays. */
    public void stop(String classId) {
        sql.update(
                "update review set run = null, problem = 'The review was stopped.' where class_id = ? and run is not null",
                classId);
    }
}
