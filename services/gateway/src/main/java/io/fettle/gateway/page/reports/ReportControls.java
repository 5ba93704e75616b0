package io.fettle.gateway.page.reports;

import io.fettle.domain.event.Payer;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.report.ReportKind;
import io.fettle.store.fleet.Scope;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stands around every report on a fleet: its tabs, its filters, its notes and its links.
 *
 * @param query the filters, with the months and options that were used
 * @param currencies empty unless the classes have several
 * @param recorded the query for all months that have failures or jobs; empty where the period holds them all
 * @param next the query for the next rows; empty after the last
 */
public record ReportControls(
        ReportKind<?, ?> kind,
        PageForm query,
        Overview.Filters filters,
        List<Choice> currencies,
        List<String> notes,
        String recorded,
        String next) {

    public boolean has(String option) {
        return kind.options().contains(option);
    }

    public List<Choice> payers() {
        return Choice.after("Anybody", Choice.of(Payer.values()));
    }

    /** What a tab carries to another report. */
    public String shared() {
        return query.with("days", "").with("tolerancePercent", "").query();
    }

    public String export() {
        return "/api/v1/reports/" + kind.name() + query.with("format", "csv").query();
    }

    /** The filters in words, which a print has no form to show. */
    public String inWords() {
        return Stream.of(
                        Optional.of(Shown.month(query.value("from")) + " to " + Shown.month(query.value("to"))),
                        query.text("class").map(it -> "class " + it),
                        query.text("depot").map(it -> it.equals(Scope.NONE) ? "no depot" : "depot " + it),
                        query.text("payer").map(it -> "paid by the " + it),
                        query.text("currency").map(it -> "in " + it))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
    }
}
