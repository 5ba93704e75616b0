package io.fettle.gateway.page.classes;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of what a class was told: its rule, a cost or a limit. */
public record ClassTerms(String label, String words) {
    /** What the editor's own labels say well enough. */
    private static final Pattern AS_TYPED =
            Pattern.compile("(policy|lifetime)\\.(?!type$).*|discountRatePerYear|costs\\.repairPerAge");

    /** @param spec as it was typed, with no fit */
    static List<ClassTerms> of(ClassSpec spec, ClassSpec machine, String rule) {
        Costs costs = requireNonNullElse(spec.costs(), Costs.UNKNOWN);
        List<ClassTerms> lines = new ArrayList<>(List.of(new ClassTerms("Rule", rule)));
        BiConsumer<String, @Nullable Double> price = (label, amount) -> Optional.ofNullable(amount)
                .ifPresent(it -> lines.add(new ClassTerms(label, Shown.money(it, spec.currency()))));
        price.accept("A service (preventive maintenance, PM)", costs.pm());
        price.accept(costs.repairGrowth() > 0 ? "A repair, when new" : "A repair", costs.repair());
        price.accept("A replacement", costs.replacement());
        price.accept("A major failure", costs.majorFailure());
        price.accept("A day of standstill", spec.downtimeCostPerDay());
        if (lines.size() == 1) {
            lines.add(new ClassTerms("Costs", "Not given"));
        }
        lines.add(new ClassTerms("Hard limits", RuleInWords.limitsOf(spec, machine)));
        Optional.ofNullable(spec.baseline())
                .ifPresent(it ->
                        lines.add(new ClassTerms("Savings are counted against", RuleInWords.of(it, spec, machine))));
        Optional.ofNullable(spec.usagePerDay())
                .ifPresent(it -> lines.add(new ClassTerms("Usual use", Shown.usage(it, spec.usageUnit()) + " a day")));
        PageForm form = RecordForms.filledFrom(spec, PageForm.EMPTY);
        new Blueprint(form)
                .of(ClassSpec.class).stream()
                        .flatMap(Input::withMembers)
                        .filter(it -> AS_TYPED.matcher(it.name()).matches()
                                && !(spec.policy() instanceof FixedInterval
                                        && it.name().startsWith("policy.")))
                        .forEach(input -> form.text(input.name())
                                .ifPresent(value -> lines.add(new ClassTerms(
                                        input.label(),
                                        input.choices().stream()
                                                .filter(it -> it.value().equals(value))
                                                .map(Choice::label)
                                                .findFirst()
                                                .orElse(value)))));
        return lines;
    }
}
