package io.fettle.gateway.page.classes;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.fit.ClassFit;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.store.fit.FitInUse;
import java.util.Optional;

/**
 * Where a class or an item stands with its failure law, in plain words.
 *
 * @param source where the law in use comes from
 * @param finding empty unless the records show that no PM pays
 * @param obstacle empty unless it cannot be planned
 */
public record FitState(String source, boolean awaitsApproval, String finding, String obstacle) {
    /** @param awaiting the fit that awaits approval */
    static FitState of(ClassSpec spec, boolean mandatory, FitInUse fit, Optional<ClassFit> awaiting) {
        Optional<Lifetime> learned = awaiting.map(ClassFit::answer)
                .or(() -> Optional.of(fit.answer()))
                .map(it -> it.lifetime());
        String finding = learned.filter(it -> !it.wearsOutInService()).isEmpty() || usesSignals(fit)
                ? ""
                : mandatory
                        ? "These fail no more often with age, but the job is mandatory."
                        : "No PM pays: these fail no more often with age. Run them until they fail.";
        return new FitState(sourceOf(spec, fit), awaiting.isPresent(), finding, obstacleTo(spec));
    }

    private static String sourceOf(ClassSpec spec, FitInUse fit) {
        int failures = fit.answer().failures();
        return switch (fit.source()) {
            case FIT ->
                "Fit " + fit.number() + ", from " + Shown.count(failures, "failure")
                        + (usesSignals(fit) ? " and their signals" : "")
                        + (fit.pinned() ? ", pinned" : "");
            case CONFIGURED -> "As you gave it";
            case NONE ->
                !spec.learnsLifetime()
                        ? "Learning is off"
                        : failures == 0 ? "No failures yet" : "No fit yet, from " + Shown.count(failures, "failure");
        };
    }

    private static boolean usesSignals(FitInUse fit) {
        return fit.condition() != null && fit.condition().verdict() == ConditionReport.Verdict.IN_USE;
    }

    private static String obstacleTo(ClassSpec spec) {
        if (spec.awaitsFit(spec.policy()) && spec.interimPolicy().isEmpty()) {
            return "It has no failure law yet. Give your present rule, and Fettle follows that until it has learned one.";
        }
        try {
            spec.check(spec.policy());
            return "";
        } catch (InvalidField underThisLaw) {
            return "Its policy does not work with the failure law in use: "
                    + Blueprint.inPageWords(Text.why(underThisLaw)) + ".";
        }
    }
}
