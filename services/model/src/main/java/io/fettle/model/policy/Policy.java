package io.fettle.model.policy;

import io.fettle.model.ageing.PmEffect;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A way to choose an asset's next actions. Its type's {@link PublicName} is its name in documents. */
public sealed interface Policy permits Periodic, FixedInterval {
    /**
     * The plan from the present state.
     *
     * @throws InvalidField if the situation lacks something that this policy needs
     */
    Answer plan(Situation situation);

    /** What a PM does under this policy. */
    PmEffect pmEffect();

    /** The date by which the next PM is due whatever the usage, for a policy that follows the calendar too. */
    default Optional<ZonedDateTime> deadline(ZonedDateTime lifeStart, ZonedDateTime lastService) {
        return Optional.empty();
    }

    /** This policy with any calendar rule turned into usage, for where there are no dates. */
    default Policy inUsage(@Nullable Double usagePerDay) {
        return this;
    }
}
