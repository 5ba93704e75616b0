package io.fettle.domain.review;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.price.Incidents;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Histories written out by hand. Each asset runs ten hours a day from new. */
final class Histories {
    static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** Its best interval is 1,000 · √(320 / 2,000) = 400 hours. */
    static final String KNOWN_LAW =
            "'policy': {'type': 'periodic'}, 'costs': {'pm': 320, 'repair': 2000}, 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'learning': {'fit': false, 'risk': false}";

    private final List<Step> steps = new ArrayList<>();

    Histories() {
        at(0, Step.Kind.CHANGE, null);
    }

    static ClassSpec spec(String fields) {
        return Json.read(
                Json.parse(("{" + (fields.contains("usageUnit") ? "" : "'usageUnit': 'hours', ") + "'currency': 'EUR', "
                                + fields + "}")
                        .replace('\'', '"')
                        .getBytes(java.nio.charset.StandardCharsets.UTF_8)),
                ClassSpec.class);
    }

    static Catalog catalog(String fields) {
        return new Catalog(Map.of()).with("pump", new AssetClass.Version(START, spec(fields)));
    }

    static Instant timeOf(double usage) {
        return Days.after(START, usage / 10);
    }

    /** So many cycles of that length, each with failures at those ages and then a PM. */
    static Histories cycles(int count, double length, Double pmCost, Double repairCost, double... failingAt) {
        var history = new Histories();
        for (int cycle = 0; cycle < count; cycle++) {
            for (double age : failingAt) {
                history.at(cycle * length + age, Step.Kind.FAILURE, repairCost);
            }
            history.at((cycle + 1) * length, Step.Kind.PM, pmCost);
        }
        return history;
    }

    Histories at(double usage, Step.Kind kind, Double cost) {
        steps.add(new Step(
                steps.size(),
                kind,
                "pump",
                timeOf(usage),
                new Step.Run(usage, 1, 1, !steps.isEmpty()),
                null,
                new Step.Bill(cost, null, null, 0, null)));
        return this;
    }

    ReviewedAsset asset() {
        return new ReviewedAsset(Map.of("", steps), Set.of());
    }

    static Timeline timeline(ReviewedAsset asset, Catalog catalog) {
        return Timeline.of(
                asset.on(""),
                step -> step,
                step -> true,
                Incidents.of(asset.on(""), catalog.get("pump")).getOrDefault(Incidents.OWN, List.of()),
                "pump");
    }

    static Review review(String fields, List<ReviewedAsset> assets) {
        Catalog catalog = catalog(fields);
        return new Reviewer(catalog.get("pump"), catalog, assets).review(assets.size(), START, share -> {});
    }
}
