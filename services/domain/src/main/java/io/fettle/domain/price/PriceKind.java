package io.fettle.domain.price;

import io.fettle.domain.asset.Step;
import io.fettle.domain.event.JobKind;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The four things that a class puts a price on. */
public enum PriceKind {
    PM("PM", JobKind.PM),
    REPAIR("repair", JobKind.REPAIR),
    REPLACEMENT("replacement", JobKind.REPLACEMENT),
    MAJOR_FAILURE("major failure", JobKind.REPLACEMENT);

    private final String noun;
    private final JobKind job;

    PriceKind(String noun, JobKind job) {
        this.noun = noun;
        this.job = job;
    }

    public static PriceKind of(ActionKind kind) {
        return kind == ActionKind.PM ? PM : REPLACEMENT;
    }

    /** Null for a step that a class puts no price on. */
    public static @Nullable PriceKind ofStep(Step.Kind kind) {
        return switch (kind) {
            case PM -> PM;
            case REPLACEMENT -> REPLACEMENT;
            case FAILURE -> REPAIR;
            case MAJOR_FAILURE -> MAJOR_FAILURE;
            default -> null;
        };
    }

    public static Costs costs(Function<PriceKind, Optional<Double>> price) {
        return new Costs(
                price.apply(REPAIR).orElse(null),
                price.apply(PM).orElse(null),
                price.apply(REPLACEMENT).orElse(null),
                price.apply(MAJOR_FAILURE).orElse(null));
    }

    public String noun() {
        return noun;
    }

    /** The work that it takes. */
    public JobKind job() {
        return job;
    }

    public boolean isPlanned() {
        return this == PM || this == REPLACEMENT;
    }

    public Optional<Double> in(@Nullable Costs costs) {
        return Optional.ofNullable(costs).map(it -> switch (this) {
            case PM -> it.pm();
            case REPAIR -> it.repair();
            case REPLACEMENT -> it.replacement();
            case MAJOR_FAILURE -> it.majorFailure();
        });
    }
}
