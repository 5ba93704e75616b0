package io.fettle.app.simulate;

import io.fettle.app.page.HtmlPage;
import io.fettle.simulator.trial.Result;
import java.util.List;
import java.util.Set;

/** All that one run of {@code fettle simulate} found. */
public record Simulation(long seed, List<Result> results) {
    /** As one self-contained page. */
    public String html() {
        var page = new HtmlPage("What following Fettle would cost, simulated")
                .paragraph(TrialInWords.CAVEAT + " The seed was " + seed + ".")
                .chart(new SavingsChart(results))
                .heading("The strategies")
                .table(TrialInWords.key(results), Set.of());
        for (TrialInWords trial : TrialInWords.of(results)) {
            page.heading(trial.heading()).paragraph(trial.basis()).table(trial.rows(), TrialInWords.FIGURES);
            trial.findings().forEach(page::paragraph);
        }
        return page.html();
    }
}
