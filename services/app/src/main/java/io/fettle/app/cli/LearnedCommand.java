package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.fit.Refit;
import io.fettle.domain.planning.ConditionInWords;
import io.fettle.gateway.api.FitRoutes;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.Range;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.store.fit.FitInUse;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "learned",
        description =
                "Show what a running server has learned about a class: its fit, and the assets that fail far more than it.",
        footer = "%nExample: fettle learned loader --pin 3")
final class LearnedCommand extends ServerCommand {
    static final class Change {
        @Option(names = "--pin", paramLabel = "FIT", description = "Use this fit, whatever later refits find.")
        @Nullable
        Integer pin;

        @Option(names = "--unpin", description = "Follow the refits again.")
        boolean unpin;

        @Option(names = "--approve", paramLabel = "FIT", description = "Take up a fit that would stop PMs.")
        @Nullable
        Integer approve;
    }

    private record Learned(FitInUse inUse, List<ClassFit> fits, List<RiskyAsset> riskyAssets) {}

    private static final int MOST_LISTED = 20;

    @Parameters(paramLabel = "CLASS", description = "The class.")
    String id;

    @Option(names = "--item", paramLabel = "ID", description = "One of its items, in place of the machine's own clock.")
    @Nullable
    String item;

    @ArgGroup
    Change change = new Change();

    @Override
    public Integer call() throws IOException {
        Text.requireId("CLASS", id);
        String route = "classes/" + FettleClient.escaped(id);
        FettleClient client = server.connect();
        var learned = new Learned(
                Json.readOwn(changed(client, route + "/fit"), FitInUse.class),
                client.list(route + "/fits", filter(), ClassFit.class)
                        .limit(MOST_LISTED)
                        .toList(),
                client.list(route + "/risky-assets", filter(), RiskyAsset.class)
                        .limit(MOST_LISTED)
                        .toList());
        output.show(learned, () -> {
            showState(learned);
            Optional.ofNullable(learned.inUse().condition()).ifPresent(this::showSignals);
            showFits(learned);
            showRisky(learned.riskyAssets());
        });
        return 0;
    }

    private String filter() {
        return item == null ? "" : "item=" + FettleClient.escaped(item);
    }

    private JsonNode changed(FettleClient client, String route) {
        String query = item == null ? "" : "?" + filter();
        if (change.pin != null) {
            return client.put(route + "/pin" + query, Json.write(new FitRoutes.Choice(change.pin)));
        }
        if (change.approve != null) {
            return client.post(route + "/approval" + query, Json.write(new FitRoutes.Choice(change.approve)));
        }
        return change.unpin ? client.delete(route + "/pin" + query) : client.get(route + query);
    }

    private void showState(Learned learned) {
        FitInUse fit = learned.inUse();
        FitAnswer answer = fit.answer();
        List<String> lines = new ArrayList<>();
        lines.add(requireNonNullElse(
                answer.reason(), "Plans use fit " + fit.number() + (fit.pinned() ? ", which is pinned." : ".")));
        Refit last = fit.lastRefit();
        if (last != null && last.outcome() == Refit.Outcome.FAILED && answer.reason() == null) {
            lines.add("The last refit failed. " + last.reason());
        }
        lines.addAll(answer.warnings());
        Optional.ofNullable(fit.trackRecord()).ifPresent(it -> lines.add("In its forecasts, " + it.inWords() + "."));
        for (ClassFit it : learned.fits()) {
            if (Objects.equals(fit.awaitingApproval(), it.number())) {
                lines.add("Fit " + it.number() + " would stop PMs altogether. Take it up with --approve " + it.number()
                        + ".");
                // Its warnings may be the reason not to approve it.
                it.answer().warnings().forEach(warning -> lines.add("  " + warning));
            }
        }
        lines.forEach(line -> output.line(Text.printable(line)));
    }

    private void showSignals(ConditionReport report) {
        output.line(Text.printable(report.reason()));
        var table = new TextTable(Set.of(2), "SIGNAL", "FINDING", "SHARE", "TROUBLE");
        report.signals()
                .forEach(it -> table.add(
                        it.signal(),
                        PublicName.of(it.role()),
                        it.share() == null ? "-" : ConditionInWords.percent(it.share()),
                        it.direction() == null ? "-" : PublicName.of(it.direction())));
        show(table, report.signals());
    }

    private void showFits(Learned learned) {
        var table = new TextTable(
                Set.of(0, 2, 5, 6),
                "FIT",
                "MADE",
                "FAILURES",
                "SHAPE (95%)",
                "SCALE (95%)",
                "REPAIR",
                "RISK SHAPE",
                "");
        for (ClassFit fit : learned.fits()) {
            Lifetime law = fit.answer().lifetime();
            FitAnswer.Confidence sure = fit.answer().confidence();
            table.add(
                    String.valueOf(fit.number()),
                    Figures.local(fit.fittedAt(), ZoneId.of("UTC")),
                    Figures.number(fit.answer().failures()),
                    law == null || sure == null ? "-" : estimate(law.shape(), sure.shape()),
                    law == null || sure == null ? "-" : estimate(law.scale(), sure.scale()),
                    ifAny(fit.answer().repairEffectiveness()),
                    ifAny(fit.riskShape()),
                    Objects.equals(learned.inUse().number(), fit.number()) ? "in use" : "");
        }
        show(table, learned.fits());
    }

    private void showRisky(List<RiskyAsset> assets) {
        var table = new TextTable(Set.of(1, 2, 3), "RISKY ASSET", "FAILURES", "EXPECTED", "RISK FACTOR");
        assets.forEach(it -> table.add(
                it.assetId(),
                Figures.number(it.failures()),
                Figures.number(it.expectedFailures()),
                Figures.number(it.riskFactor())));
        show(table, assets);
    }

    private void show(TextTable table, List<?> rows) {
        if (!rows.isEmpty()) {
            output.line("");
            table.lines().forEach(output::line);
        }
    }

    private static String ifAny(@Nullable Double figure) {
        return figure == null ? "-" : Figures.number(figure);
    }

    private static String estimate(double value, Range range) {
        return Figures.number(value) + " (" + Figures.number(range.low()) + " to " + Figures.number(range.high()) + ")";
    }
}
