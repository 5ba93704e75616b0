package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the meter that a row names: by its id, by the mapping's word for it, or by what it counts. */
final class MeterNames {
    private static final int TEXTS_REMEMBERED = 1000;

    /**
     * @param meterId absent for the main meter
     * @param unit absent for a meter that the class lacks
     * @param written the unit that the name itself gives, as "Odometer miles" does
     */
    record Target(
            @Nullable String meterId,
            @Nullable UsageUnit unit,
            @Nullable UsageUnit written) {
        static Target main(AssetDirectory.ClassFacts assetClass) {
            return new Target(null, assetClass.usageUnit(), null);
        }
    }

    private record Key(String classId, String text) {}

    private final Map<String, String> given = new HashMap<>();
    private final Map<Key, Target> memory = new HashMap<>();
    private final AssetDirectory fleet;
    private final boolean stated;
    private final Wording wording;

    /** @param stated whether the mapping says that the rows name their meters */
    MeterNames(MeterChoices choices, AssetDirectory fleet, boolean stated, Wording wording) {
        this.wording = wording;
        choices.allValues().forEach(it -> given.put(Names.folded(it.text()), it.meterId()));
        this.fleet = fleet;
        this.stated = stated;
    }

    Target find(String column, String text, AssetDirectory.ClassFacts assetClass) {
        var key = new Key(assetClass.id(), text);
        Target target = memory.get(key);
        if (target == null) {
            Text.requireId(column, text);
            target = resolve(column, text, assetClass);
            if (memory.size() < TEXTS_REMEMBERED) {
                memory.put(key, target);
            }
        }
        return target;
    }

    private Target resolve(String column, String text, AssetDirectory.ClassFacts assetClass) {
        String name = given.getOrDefault(Names.folded(text), text);
        UsageUnit written = Units.inHeader(text).orElse(null);
        Optional<MeterSpec> named = assetClass
                .meter(name)
                .or(() -> assetClass.otherMeters().stream()
                        .filter(it -> MeterColumns.names(name, it.id()))
                        .findFirst());
        if (named.isPresent()) {
            return new Target(named.get().id(), named.get().unit(), written);
        }
        boolean usual =
                Units.METER_NAMES.contains(Names.key(name)) || Units.named(name).isPresent();
        if (Names.folded(name).equals(MeterChoices.MAIN)
                || (usual && Units.plainlyCounts(name, assetClass.usageUnit()))) {
            return new Target(null, assetClass.usageUnit(), written);
        }
        List<MeterSpec> fitting = assetClass.otherMeters().stream()
                .filter(it -> usual && Units.plainlyCounts(name, it.unit()))
                .toList();
        if (fitting.size() > 1) {
            throw new InvalidField(
                    column,
                    "has " + Text.quoted(text) + ", which could be "
                            + fitting.stream().map(MeterSpec::id).collect(Collectors.joining(" or "))
                            + wording.either(
                                    ". Say which with --meter-value "
                                            + Text.quoted(
                                                    text + "=" + fitting.get(0).id()),
                                    ". Choose which under “Meters”"));
        }
        if (!fitting.isEmpty()) {
            return new Target(fitting.get(0).id(), fitting.get(0).unit(), written);
        }
        // A class with one meter has no use for its name, which is then often a serial number.
        boolean meaningless = !stated
                && !usual
                && assetClass.otherMeters().isEmpty()
                && fleet.meterIds().stream().noneMatch(it -> MeterColumns.names(name, it));
        return meaningless ? Target.main(assetClass) : new Target(name, null, null);
    }
}
