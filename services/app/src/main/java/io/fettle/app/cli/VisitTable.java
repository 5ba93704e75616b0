package io.fettle.app.cli;

import io.fettle.common.text.Figures;
import io.fettle.domain.scenario.ScenarioAnswer.ItemAnswer;
import io.fettle.domain.scenario.ScenarioAnswer.SharedJob;
import io.fettle.domain.scenario.ScenarioAnswer.SharedVisit;
import io.fettle.model.PublicName;
import io.fettle.model.policy.ActionKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The visits and items of a scenario's machine, for people. */
final class VisitTable {
    private static final int VISITS_SHOWN = 24;

    private VisitTable() {}

    static String next(List<SharedVisit> visits) {
        return visits.isEmpty()
                ? "nothing"
                : "visit " + (visits.get(0).after() > 0 ? "after " : "") + when(visits.get(0));
    }

    static List<String> details(List<SharedVisit> visits, List<ItemAnswer> items) {
        List<String> lines = new ArrayList<>();
        if (!visits.isEmpty()) {
            var table = new TextTable(Set.of(0, 1), "AFTER", "SAVES", "JOBS");
            visits.stream()
                    .limit(VISITS_SHOWN)
                    .forEach(visit -> table.add(
                            when(visit), visit.saving() > 0 ? Figures.number(visit.saving()) : "-", jobs(visit)));
            lines.addAll(table.lines());
        }
        if (visits.size() > VISITS_SHOWN) {
            lines.add("and " + (visits.size() - VISITS_SHOWN) + " more; --json lists them all");
        }
        var table = new TextTable(Set.of(2, 3), "ITEM", "VERDICT", "INTERVAL ALONE", "TOGETHER");
        items.forEach(item -> table.add(
                item.id(),
                PublicName.of(item.verdict()),
                number(item.measures().interval()),
                number(item.jointInterval())));
        lines.addAll(table.lines());
        return lines;
    }

    private static String when(SharedVisit visit) {
        return visit.after() > 0 ? Figures.number(visit.after()) : "now";
    }

    private static String jobs(SharedVisit visit) {
        return visit.jobs().stream()
                .filter(job -> job.includedIn() == null)
                .map(job -> job(visit, job))
                .collect(Collectors.joining(", "));
    }

    private static String job(SharedVisit visit, SharedJob job) {
        List<String> notes = new ArrayList<>();
        if (job.moved() != 0) {
            notes.add(Figures.number(Math.abs(job.moved())) + (job.moved() < 0 ? " sooner" : " later"));
        }
        String included = visit.jobs().stream()
                .filter(other -> job.id().equals(other.includedIn()))
                .map(SharedJob::id)
                .collect(Collectors.joining(", "));
        if (!included.isEmpty()) {
            notes.add("includes " + included);
        }
        return (job.kind() == ActionKind.REPLACEMENT ? "replace " : "")
                + job.id()
                + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")");
    }

    private static String number(@Nullable Double value) {
        return value == null ? "-" : Figures.number(value);
    }
}
