package io.fettle.app.cli;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.scenario.Comparison;
import io.fettle.domain.scenario.Scenario;
import io.fettle.domain.scenario.ScenarioAnswer;
import io.fettle.domain.scenario.ScenarioAnswer.ItemAnswer;
import io.fettle.domain.scenario.ScenarioAnswer.SharedVisit;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Answers to scenarios, for people. Rows are written as they come, so their columns have fixed widths. */
final class AnswerTable {
    private static final String ROW = "%5s  %-20s  %-10s  %10s  %12s  %s";
    private static final String INDENT = " ".repeat(7);
    private static final int ACTIONS_SHOWN = 12;

    static final String HEADINGS = ROW.formatted("LINE", "POLICY", "VERDICT", "INTERVAL", "COST", "NEXT");

    private AnswerTable() {}

    static List<String> of(long line, Scenario scenario, ScenarioAnswer answer) {
        Measures measures = answer.measures();
        String cost = measures.cost()
                .map(it -> Figures.number(it) + (measures.costRate() == null ? "" : "/unit"))
                .orElse("-");
        List<String> details = new ArrayList<>();
        answer.actions().stream().skip(1).limit(ACTIONS_SHOWN).forEach(action -> details.add("then " + action(action)));
        if (answer.actions().size() > ACTIONS_SHOWN + 1) {
            details.add("and " + (answer.actions().size() - ACTIONS_SHOWN - 1) + " more; --json lists them all");
        }
        Optional.ofNullable(measures.successProbability())
                .ifPresent(chance -> details.add("chance of success " + percent(chance)));
        Optional.ofNullable(measures.replacementSuffices())
                .ifPresent(yes -> details.add("a replacement would " + (yes ? "" : "not ") + "meet the requirement"));
        Optional.ofNullable(measures.expectedLife())
                .ifPresent(life -> details.add("expected life " + Figures.number(life)));
        Optional.ofNullable(measures.upkeepRate())
                .filter(rate -> rate > 0)
                .ifPresent(rate -> details.add("upkeep " + Figures.number(rate) + "/unit"));
        Optional.ofNullable(answer.saving())
                .map(Saving::share)
                .filter(share -> Math.abs(share) > 1e-9)
                .ifPresent(share -> details.add((share > 0 ? "saves " : "costs an extra ") + percent(Math.abs(share))
                        + " against " + (scenario.baseline() == null ? "doing nothing" : "the baseline")));
        Optional.ofNullable(answer.delay()).ifPresent(delay -> details.add("delayed " + timing(delay)));
        Stream.ofNullable(answer.costCurve())
                .flatMap(List::stream)
                .forEach(point -> details.add("moved " + timing(point)));
        List<SharedVisit> visits = answer.visits();
        List<ItemAnswer> items = answer.items();
        if (visits != null && items != null) {
            details.addAll(VisitTable.details(visits, items));
        }
        String row = ROW.formatted(
                line,
                items == null ? PublicName.of(scenario.onlyPolicy().getClass()) : Figures.count(items.size(), "item"),
                PublicName.of(answer.verdict()),
                measures.interval() == null ? "-" : Figures.number(measures.interval()),
                cost,
                visits != null
                        ? VisitTable.next(visits)
                        : answer.actions().isEmpty()
                                ? "nothing"
                                : action(answer.actions().get(0)));
        return Stream.concat(Stream.of(row), details.stream().map(INDENT::concat))
                .map(Text::printable)
                .toList();
    }

    static List<String> of(long line, Comparison comparison) {
        var table = new TextTable(Set.of(2, 3), "POLICY", "VERDICT", "COST", "EXTRA");
        comparison
                .ranking()
                .forEach(it -> table.add(
                        PublicName.of(it.policy().getClass()),
                        PublicName.of(it.verdict()),
                        Figures.number(it.cost()),
                        Figures.number(it.extraCost())));
        List<String> lines = new ArrayList<>(List.of("Line " + line + ", by "
                + Optional.ofNullable(comparison.horizon())
                        .map(usage -> "expected cost over the next " + Figures.number(usage) + " of usage:")
                        .orElse("long-run cost for each unit of usage:")));
        table.lines().forEach(row -> lines.add("  " + row));
        if (!comparison.notCompared().isEmpty()) {
            lines.add("Not compared:");
            comparison.notCompared().forEach(it -> lines.add("  " + it.policy() + ": " + it.reason()));
        }
        return lines;
    }

    private static String action(Action action) {
        String when = action.beforeMission() != null
                ? " before mission " + (action.beforeMission() + 1)
                : action.after() > 0
                        ? " after " + Figures.number(action.after())
                        : " now" + (action.overdueBy() > 0 ? ", overdue by " + Figures.number(action.overdueBy()) : "");
        String how = action.service() != null
                ? ", service " + action.service()
                : action.effectiveness() != null ? ", effectiveness " + Figures.number(action.effectiveness()) : "";
        return PublicName.of(action.kind()) + when + how;
    }

    private static String timing(Timing timing) {
        var effects = new StringJoiner(", ").setEmptyValue("no costs are given");
        Optional.ofNullable(timing.extraCost())
                .ifPresent(cost -> effects.add("extra cost " + Figures.number(Math.abs(cost) < 1e-9 ? 0 : cost)));
        Optional.ofNullable(timing.successProbability())
                .ifPresent(chance -> effects.add("chance of success " + percent(chance)));
        if (!timing.allowed()) {
            effects.add("not allowed");
        }
        return (timing.after() == null ? "until it lapses" : "to " + Figures.number(timing.after())) + ": " + effects;
    }

    private static String percent(double share) {
        return Figures.number(100 * share) + "%";
    }
}
