package io.fettle.domain.review;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.price.ActualPrice;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceCheck;
import io.fettle.domain.price.PriceKind;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences of a review. */
record ItemInWords(ClassSpec spec) {
    String money(double amount) {
        return Figures.number(Figures.money(amount)) + " " + spec.currency();
    }

    /** What rests on the model is not told more exactly than it is known. */
    private String about(double amount) {
        return money(amount == 0 ? 0 : Figures.significant(amount, 3));
    }

    String verdict(SavingRange saving, LocalDate from) {
        return switch (saving.verdict()) {
            case SAVES ->
                "From " + from + " on, Fettle's advice would have saved about " + about(saving.amount()) + share(saving)
                        + "; the 80% range is " + about(saving.p10()) + " to " + about(saving.p90()) + ".";
            case COSTS_MORE ->
                "From " + from + " on, Fettle's advice would have cost about " + about(-saving.amount()) + " more"
                        + share(saving) + "; the 80% range is " + about(-saving.p90()) + " to " + about(-saving.p10())
                        + " more.";
            case SAME -> "From " + from + " on, Fettle would have advised what the fleet did.";
            default ->
                "The records cannot tell which way was cheaper: from " + from
                        + " on, Fettle's advice would have come to between " + about(-saving.p10()) + " more and "
                        + about(saving.p90()) + " less (the 80% range).";
        };
    }

    private static String share(SavingRange saving) {
        Double share = saving.share();
        return share == null ? "" : " (" + percent(Math.abs(share)) + " of what that work cost in that time)";
    }

    static String percent(double share) {
        return Figures.number(share < 0.1 ? Math.rint(1000 * share) / 10 : Math.rint(100 * share)) + "%";
    }

    Review.Advised advised(PastAdvice.Period period) {
        ClassSpec then = period.spec();
        Policy policy = then.policyOf(null);
        Answer plan = policy.plan(then.situation(AssetState.NEW, 1));
        Optional<Action> next = plan.next().filter(it -> !policy.followsMissions());
        String job = next.map(it -> it.kind() == ActionKind.PM ? "A PM every " : "Replace after ")
                .orElse("");
        return new Review.Advised(
                LocalDate.ofInstant(period.from(), spec.zone()),
                period.failures(),
                then.wear(),
                next.map(Action::kind).orElse(null),
                next.map(Action::after).orElse(null),
                next.map(it -> job + spec.usageUnit().of(Figures.significant(it.after(), 3)))
                        .orElse(
                                policy.followsMissions()
                                                && policy.plansPms()
                                                && then.wear().wearsOutInService()
                                        ? "PMs as each mission needs them"
                                        : "No planned work pays"));
    }

    String noFailures(ObservedWork observed) {
        if (observed.failures() == 0) {
            return "The records cannot tell: they hold no failure of it, so nothing shows what more or less work would have done.";
        }
        return "The records cannot tell: "
                + (spec.policy().ignoresMinorFailures() && observed.majorFailures() == 0
                        ? "its policy counts only major failures, and none is recorded as major."
                        : "none of its failures came at a known age. Give the machines' ages, or their last services.");
    }

    String noAdvice(PastAdvice.Period last) {
        return "The records cannot tell: "
                + PastAdvice.lacking(last.spec())
                        .map(field -> Stream.of(PriceKind.values())
                                .filter(kind -> field.equalsIgnoreCase(
                                        "costs." + kind.noun().replace(" ", "")))
                                .map(kind -> "a " + kind.noun() + " has no price, and fewer than " + ActualPrice.ENOUGH
                                        + " bills to take one from. Give it one in the class.")
                                .findFirst()
                                .orElse("its policy cannot plan without " + field + "."))
                        .orElse(
                                last.advises() && spec.policy().followsMissions()
                                        ? "its policy plans for missions, and they hold none."
                                        : "they end before there was a failure law to advise by.");
    }

    String jobsBlamed(ObservedWork observed) {
        return "The records cannot tell: failures come most often just after a job, so they show no wear that a job removes, and Fettle would have advised fewer jobs or none."
                + " But they cannot show whether the jobs cause failures, or are done when a machine is in trouble."
                + (observed.paidForJobs() > 0 ? " The planned jobs cost " + money(observed.paidForJobs()) + "." : "");
    }

    String unseen(ItemComparison.Result result) {
        return "The records cannot tell: the advice runs units past "
                + spec.usageUnit().of(Figures.significant(result.seenWear(), 3)) + " of wear for "
                + percent(result.unseenShare()) + " of their usage, and hardly any unit on record came so far."
                + assumed(result, "the law holds there too");
    }

    String untriedPms(ItemComparison.Result result) {
        return "The records cannot tell: the advice is to do PMs, and they hold too few to show what one does."
                + assumed(result, "a PM works as the class says");
    }

    private String assumed(ItemComparison.Result result, String assumption) {
        double amount = result.figures().saving().amount();
        return " If " + assumption + ", it would have "
                + (amount >= 0 ? "saved about " + about(amount) : "cost about " + about(-amount) + " more") + ".";
    }

    /** One mistyped bill can make the whole result. */
    Optional<String> onBills(List<Incident> incidents) {
        List<Incident> billed =
                incidents.stream().filter(it -> it.cost() != null).toList();
        double all = billed.stream().mapToDouble(ItemInWords::costOf).sum();
        return billed.stream()
                .max(Comparator.comparingDouble(ItemInWords::costOf))
                .filter(it -> billed.size() >= Fitter.FEW_FAILURES && costOf(it) > all / 3)
                .map(it -> "One bill, of " + money(costOf(it)) + " on " + LocalDate.ofInstant(it.time(), spec.zone())
                        + ", is " + percent(costOf(it) / all)
                        + " of all that was paid. Check it, since the figures rest on it.");
    }

    private static double costOf(Incident incident) {
        return Objects.requireNonNullElse(incident.cost(), 0.0);
    }

    List<String> onTerms(ClassSpec typed) {
        List<String> notes = new ArrayList<>();
        if (!typed.policy().equals(spec.policy())) {
            notes.add(
                    "This is not the advice that it gets today, since its rule is fixed. The review lets Fettle find the best time"
                            + (spec.policy().ignoresMinorFailures() ? " to replace it." : " for a PM.")
                            + " To get that advice, change its rule in the class."
                            + (spec.ownLimits() == null ? "" : " Its hard limits hold."));
        }
        if (spec.lifetime() != null) {
            notes.add(
                    "The advice starts from the failure law that was typed in. If that was fitted to these same records, it is hindsight: clear it, and review again.");
        }
        if (spec.policy().plansOneMission()) {
            notes.add("This policy keeps missions safe, and does not aim at the lowest cost.");
        }
        if (spec.condition() != null) {
            notes.add("The review goes by age and duty. What its signals would have foretold is left out.");
        }
        return notes;
    }

    List<String> onComparison(ItemComparison.Result result, ObservedWork observed) {
        List<String> notes = new ArrayList<>();
        Valuation valuation = result.valuation();
        List<PriceKind> used = Stream.of(PriceKind.values())
                .filter(kind -> switch (kind) {
                    case PM -> result.pms() + observed.pms() > 0;
                    case REPLACEMENT -> result.replacements() > 0;
                    case REPAIR ->
                        observed.failures() > observed.majorFailures()
                                && !spec.policy().ignoresMinorFailures();
                    case MAJOR_FAILURE -> observed.majorFailures() > 0;
                })
                .toList();
        String unbilled = used.stream()
                .filter(it -> !valuation.isBilled(it))
                .map(it -> "a " + it.noun())
                .collect(Collectors.joining(" and "));
        if (!unbilled.isEmpty()) {
            notes.add("The records hold too few bills for " + unbilled
                    + ", so the money rests on typed prices, and the range takes them as exact.");
        }
        for (PriceKind kind : used) {
            kind.in(spec.costs())
                    .filter(it -> valuation.isBilled(kind) && !spec.followsActualCosts())
                    .ifPresent(typed -> kind.in(valuation.list())
                            .filter(actual -> PriceCheck.differ(typed, actual))
                            .ifPresent(actual -> notes.add("The advice goes by the typed " + money(typed) + " for a "
                                    + kind.noun() + ", but the bills come to " + money(actual)
                                    + ". Follow the actual costs, and review again.")));
        }
        if (result.unjudged() > 0) {
            notes.add("Left out of the difference: " + Figures.count(result.unjudged(), "failure")
                    + " since then that its law says nothing of, such as on a used machine before its first job.");
        }
        double cycle = result.figures().usage()
                / Math.max(
                        1,
                        result.figures().advised().jobs()
                                + result.figures().advised().failures());
        if (Math.abs(result.endWear()) > cycle / 4
                && Math.abs(result.endWear()) * result.units()
                        > result.figures().usage() / 50) {
            notes.add("Where the records end, the advice leaves a unit "
                    + spec.usageUnit().of(Figures.significant(Math.abs(result.endWear()), 2))
                    + (result.endWear() > 0 ? " more" : " less")
                    + " worn on average. The figures put no price on that.");
        }
        return notes;
    }
}
