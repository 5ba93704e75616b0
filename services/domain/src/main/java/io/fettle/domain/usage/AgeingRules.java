package io.fettle.domain.usage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ConditionSpec;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.catalog.FaultRules;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A digest of all that classes contribute to an asset's steps. While it stands, so does the stored track. */
public final class AgeingRules {
    private record Rules(
            int format,
            UsageUnit unit,

            double mostPerDay,
            @Nullable Double usagePerDay,
            @Nullable Instant failuresRecordedSince,
            List<Change> pmEffects,
            @Nullable SeveritySignal severity,
            List<MeterSpec> meters,
            List<Item> items,
            boolean checksReturns,
            @Nullable ConditionSpec condition) {}

    /** What decides which events count for an item, and which of them stop or restart the machine. */
    private record Item(
            String id,
            @Nullable List<String> formerIds,
            @Nullable List<String> positions,
            @Nullable List<String> includes,
            boolean endsAtFailure,
            @Nullable ConditionSpec condition,
            @Nullable String conditionMeter) {}

    private record Change(Instant from, Effects effects) {}

    private record Effects(
            Policy policy,
            @Nullable Policy then,
            @Nullable PmEffect pmEffect,
            boolean checksReturns,
            List<FaultRule> faultRules) {}

    private final Catalog catalog;
    private final Map<String, String> digests = new HashMap<>();

    public AgeingRules(Catalog catalog) {
        this.catalog = catalog;
    }

    public String of(List<String> classIds) {
        return classIds.stream()
                .map(id -> digests.computeIfAbsent(
                        id, key -> catalog.find(key).map(AgeingRules::digest).orElse("undefined")))
                .collect(Collectors.joining(" "));
    }

    /** Whether an edit changes the steps of the past. A PM keeps the effect of its time, so a new policy does not. */
    public static boolean rewritesHistory(ClassSpec before, ClassSpec after) {
        return !rules(before, List.of()).equals(rules(after, List.of()));
    }

    private static String digest(AssetClass assetClass) {
        List<Change> pmEffects = new ArrayList<>();
        for (AssetClass.Version version : assetClass.versions()) {
            var effect = new Effects(
                    version.spec().policy(),
                    version.spec().then(),
                    version.spec().pmEffect(),
                    version.spec().returnCheck() != null,
                    new FaultRules(version.spec()).all());
            if (pmEffects.isEmpty()
                    || !pmEffects.get(pmEffects.size() - 1).effects().equals(effect)) {
                pmEffects.add(new Change(version.createdAt(), effect));
            }
        }
        return UUID.nameUUIDFromBytes(
                        Json.write(rules(assetClass.spec(), pmEffects)).getBytes(UTF_8))
                .toString();
    }

    private static Rules rules(ClassSpec spec, List<Change> pmEffects) {
        return new Rules(
                Tracking.FORMAT,
                spec.usageUnit(),
                spec.mostPerDay(),
                spec.usagePerDay(),
                spec.failuresRecordedSince(),
                pmEffects,
                spec.severity() == null ? null : spec.severity().asTracked(),
                spec.otherMeters(),
                spec.allItems().stream()
                        .map(it -> new Item(
                                it.id(),
                                it.formerIds(),
                                it.positions(),
                                it.includes(),
                                it.policy().ignoresMinorFailures(),
                                it.condition(),
                                it.condition() == null ? null : it.meter()))
                        .toList(),
                spec.returnCheck() != null,
                spec.condition());
    }
}
