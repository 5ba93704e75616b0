package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.model.PublicName;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a job is done, such as "Every 500 hours, 15,000 km or 12 months, whichever comes first". */
final class RuleInWords {
    private RuleInWords() {}

    /** @param clock the machine itself, or one of its items as a class */
    static String of(ClassSpec clock, ClassSpec machine) {
        Policy policy = clock.policy();
        if (policy instanceof FixedInterval fixed) {
            return of(fixed, clock, machine);
        }
        String rule = policy instanceof AgeReplacement
                ? "Replaced at the best time that Fettle finds"
                : Blueprint.choice(PublicName.of(policy.getClass())).label();
        if (policy instanceof RunToFailure) {
            rule += policy.ignoresMinorFailures() ? ", then replaced" : ", then repaired";
        }
        List<String> limits = spans(null, clock, machine);
        if (clock.onlyAdvises() && policy.needsLifetime()) {
            List<String> present = spans(clock.baseline(), clock, machine);
            return (present.isEmpty() ? "No planned work" : "Every " + firstOf(present))
                    + ", by the present rule. Fettle only advises";
        }
        FixedInterval meanwhile = clock.awaitsFit(policy) ? clock.baseline() : null;
        return meanwhile != null
                ? rule + ". Until it has learned enough, every " + firstOf(spans(meanwhile, clock, machine))
                : limits.isEmpty() ? rule : rule + ". At the latest after " + firstOf(limits);
    }

    static String of(FixedInterval rule, ClassSpec clock, ClassSpec machine) {
        return "Every " + firstOf(spans(rule, clock, machine))
                + (Boolean.TRUE.equals(rule.anchored()) ? ", on a fixed grid" : "");
    }

    static String limitsOf(ClassSpec clock, ClassSpec machine) {
        List<String> limits = spans(null, clock, machine);
        return limits.isEmpty() ? "None" : "At the latest after " + firstOf(limits);
    }

    /** On each meter and in months, the shorter of the rule and the limit. */
    private static List<String> spans(@Nullable FixedInterval rule, ClassSpec clock, ClassSpec machine) {
        List<FixedInterval> rules = Stream.concat(
                        Stream.ofNullable(rule),
                        Stream.ofNullable(clock.ownLimits()).map(Limits::rule))
                .toList();
        List<String> spans = new ArrayList<>();
        rules.stream()
                .map(FixedInterval::interval)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .ifPresent(usage -> spans.add(clock.usageUnit().of(usage)));
        clock.meterLimits()
                .forEach(limit -> spans.add(machine.meter(limit.meterId())
                        .orElseGet(machine::ownMeter)
                        .unit()
                        .of(limit.usage())));
        rules.stream()
                .map(FixedInterval::months)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .ifPresent(months -> spans.add(Shown.count(months, "month")));
        return spans;
    }

    private static String firstOf(List<String> spans) {
        int last = spans.size() - 1;
        return last == 0
                ? spans.get(0)
                : String.join(", ", spans.subList(0, last)) + " or " + spans.get(last) + ", whichever comes first";
    }
}
