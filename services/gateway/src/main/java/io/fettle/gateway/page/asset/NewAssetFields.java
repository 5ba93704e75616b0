package io.fettle.gateway.page.asset;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.ItemAges;
import io.fettle.gateway.http.PageForm;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What "Add an asset" asks beyond its usual fields, for a class with items or further meters. */
public record NewAssetFields(AssetClass assetClass) {
    public record ItemField(String id, String name, UsageUnit unit) {}

    static Optional<NewAssetFields> of(AssetClass assetClass) {
        return Optional.of(new NewAssetFields(assetClass))
                .filter(it -> !it.meters().isEmpty() || !it.items().isEmpty());
    }

    /** Those that need readings. */
    public List<MeterSpec> meters() {
        return assetClass.spec().otherMeters().stream()
                .filter(it -> it.unit() != UsageUnit.DAYS)
                .toList();
    }

    public List<ItemField> items() {
        return clocks().map(it -> new ItemField(it.id(), it.label(), specOf(it).usageUnit()))
                .toList();
    }

    /** Offers the machine's last service as that of each routine job. A part that is replaced, or a mandatory job, has dates of its own. */
    PageForm prefilled(PageForm typed) {
        Map<String, String> offered = new HashMap<>();
        clocks().filter(it -> !it.isMandatory()
                        && it.item().policy().plansPms()
                        && !it.item().policy().ignoresMinorFailures())
                .forEach(it -> {
                    offered.put("date-" + it.id(), typed.value("lastServiceAt"));
                    offered.put("meter-" + it.id(), it.item().meter() == null ? typed.value("serviceMeter") : "");
                });
        return typed.over(PageForm.EMPTY.with(offered));
    }

    /** Of the items whose last service is given. */
    List<ItemAges> ages(PageForm form, Instant now) {
        return clocks().flatMap(clock -> {
                    String meter = clock.item().meter();
                    return Stream.of(TypedService.of(form, clock.id(), specOf(clock), now))
                            .filter(TypedService::isGiven)
                            .map(it -> it.agesAt(form.number(meter == null ? "meter" : EventForms.OTHER_METER + meter)
                                    .orElse(null)));
                })
                .toList();
    }

    private Stream<ItemClock> clocks() {
        return assetClass.programme().clocks().stream();
    }

    private ClassSpec specOf(ItemClock clock) {
        return assetClass.item(clock.item()).spec();
    }
}
