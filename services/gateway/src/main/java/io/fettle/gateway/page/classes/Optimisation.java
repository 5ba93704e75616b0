package io.fettle.gateway.page.classes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The step from a firm's own rule to the interval that Fettle finds, and back, for a machine or for one of its items. */
public record Optimisation(AssetClass owner, AssetClass clock) {
    /**
     * @param interval the cheapest for a new unit; absent while a price is missing
     * @param rule the present one, in words
     */
    public record Offer(int failures, @Nullable Double interval, String rule) {}

    /** Empty until enough failures show wear, and for a job that is mandatory or optimised already. */
    Optional<Offer> offer() {
        ClassSpec spec = clock.spec();
        Lifetime law = spec.lifetime();
        int failures = clock.fittedLaw(clock.fit()).map(FittedLaw::failures).orElse(0);
        boolean mandatory = owner.spec().allItems().stream()
                .anyMatch(it -> it.id().equals(clock.itemId()) && Boolean.TRUE.equals(it.mandatory()));
        if (spec.policy().needsLifetime()
                || mandatory
                || law == null
                || !law.wearsOutInService()
                || failures < Fitter.FEW_FAILURES) {
            return Optional.empty();
        }
        String rule = RuleInWords.of(spec, owner.spec());
        try {
            return Optional.ofNullable(spec.policyOf(optimiser())
                            .plan(spec.situation(AssetState.NEW, 1))
                            .measures()
                            .interval())
                    .map(it -> new Offer(failures, it, rule));
        } catch (InvalidField unpriced) {
            return Optional.of(new Offer(failures, null, rule));
        }
    }

    boolean canGoBack() {
        return clock.spec().baseline() != null && clock.spec().policy().equals(optimiser());
    }

    /** The present rule becomes the one that savings are counted against. */
    ClassSpec taken() {
        return edited(own -> {
            if (clock.spec().policy() instanceof FixedInterval) {
                own.set("baseline", own.get("policy"));
            }
            own.set("policy", Json.tree(optimiser()));
        });
    }

    ClassSpec takenBack() {
        if (!canGoBack()) {
            throw new Conflict("It follows its own rule already.");
        }
        return edited(own -> own.set("policy", own.remove("baseline")));
    }

    private Policy optimiser() {
        return clock.spec().policy().ignoresMinorFailures() ? new AgeReplacement(null) : new Periodic();
    }

    private ClassSpec edited(Consumer<ObjectNode> change) {
        ObjectNode json = Json.tree(owner.configured());
        change.accept(json.path("items")
                .valueStream()
                .filter(it -> it.path("id").asText().equals(clock.itemId()))
                .map(ObjectNode.class::cast)
                .findFirst()
                .orElse(json));
        ClassSpec spec = Json.read(json, ClassSpec.class);
        spec.check();
        return spec;
    }
}
