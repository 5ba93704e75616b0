package io.fettle.domain.planning;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.Subject;
import io.fettle.domain.catalog.Lesson;
import io.fettle.model.policy.Answer;
import java.util.Optional;

/**
 * The plan that should stand, with what it was made from.
 *
 * @param lesson that of the fit which the asset was aged under
 * @param followed absent where no policy was asked
 */
public record Decided(Published published, Subject subject, Optional<Lesson> lesson, Optional<Followed> followed) {
    /** @param chosen the advised actions, or the published ones where those were kept */
    public record Followed(Advice advice, Answer chosen) {}

    /** The same plan, as that revision. */
    public Decided numbered(long revision) {
        return new Decided(
                new Published(published.plan().numbered(revision), published.basis(), published.reviewAt()),
                subject,
                lesson,
                followed);
    }
}
