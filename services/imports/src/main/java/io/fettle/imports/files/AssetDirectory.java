package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.SimilarIds;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.items.ItemNames;
import io.fettle.imports.items.Watched;
import io.fettle.model.InvalidField;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the server knows already, and the assets that a file adds to it. Ids match whatever their letter case. */
public final class AssetDirectory {
    public static final int MOST_NEW_ASSETS = 500_000;

    public record ClassFacts(
            String id,
            UsageUnit usageUnit,
            String currency,
            @Nullable ZoneId timeZone,
            @Nullable Double usagePerDay,
            @Nullable List<MeterSpec> meters,
            @Nullable List<ItemNames.Item> items,
            @Nullable Watched condition) {

        /** A class that learns from no signal. */
        public ClassFacts(
                String id,
                UsageUnit usageUnit,
                String currency,
                @Nullable ZoneId timeZone,
                @Nullable Double usagePerDay,
                @Nullable List<MeterSpec> meters,
                @Nullable List<ItemNames.Item> items) {
            this(id, usageUnit, currency, timeZone, usagePerDay, meters, items, null);
        }
        /** A class with one meter and no items. */
        public ClassFacts(
                String id,
                UsageUnit usageUnit,
                String currency,
                @Nullable ZoneId timeZone,
                @Nullable Double usagePerDay) {
            this(id, usageUnit, currency, timeZone, usagePerDay, null, null);
        }

        List<MeterSpec> otherMeters() {
            return requireNonNullElse(meters, List.of());
        }

        /** One of the further meters, in any letter case. */
        Optional<MeterSpec> meter(String meterId) {
            return otherMeters().stream()
                    .filter(it -> it.id().equalsIgnoreCase(meterId))
                    .min(Comparator.comparing(it -> !it.id().equals(meterId)));
        }

        /** @param meterId absent for the main meter */
        public Optional<UsageUnit> unitOf(@Nullable String meterId) {
            return meterId == null ? Optional.of(usageUnit) : meter(meterId).map(MeterSpec::unit);
        }

        /** How many of its meters, the main one included, count that or something that converts to it. */
        long metersCounting(UsageUnit unit) {
            return Stream.concat(Stream.of(usageUnit), otherMeters().stream().map(MeterSpec::unit))
                    .filter(it -> Units.factor(it, unit).isPresent())
                    .count();
        }

        ZoneId zone() {
            return requireNonNullElse(timeZone, ZoneOffset.UTC);
        }
    }

    public record Asset(
            String id,
            @Nullable String classId,
            @Nullable String name,
            @Nullable String depot) {}

    private final Map<String, ClassFacts> classes = new TreeMap<>();
    private final Map<String, ItemNames> items = new HashMap<>();
    private final Map<String, Asset> assets = new HashMap<>();

    /** Each id in lower case, with its spelling; empty where two known ids differ only by case. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Map<String, String> firstOfKey = new HashMap<>();
    private final Map<String, String> similar = new LinkedHashMap<>();
    private final Supplier<KnownHires> readHires;
    private @Nullable KnownHires hires;

    /** @param readHires asked once, and only for a file of bookings */
    public AssetDirectory(Stream<ClassFacts> classes, Stream<Asset> assets, Supplier<KnownHires> readHires) {
        this.readHires = readHires;
        classes.forEach(it -> this.classes.put(it.id(), it));
        assets.filter(it -> it.classId() != null).forEach(it -> {
            this.assets.put(it.id(), it);
            spellings.merge(it.id().toLowerCase(Locale.ROOT), it.id(), (one, other) -> "");
        });
    }

    /**
     * The id as Fettle knows it, or as the file first spelt it.
     *
     * @param loosely whether to take a {@link #similar} one too
     */
    String idOf(String written, boolean loosely) {
        if (assets.containsKey(written)) {
            if (loosely && !firstLike(written).equals(written)) {
                similar.put(written, firstLike(written));
            }
            return written;
        }
        String spelling = spellings.computeIfAbsent(written.toLowerCase(Locale.ROOT), it -> {
            String like = firstLike(written);
            if (!loosely && !like.equals(written)) {
                similar.put(written, like);
            }
            return loosely ? like : written;
        });
        return spelling.isEmpty() ? written : spelling;
    }

    private String firstLike(String id) {
        if (firstOfKey.isEmpty()) {
            assets.keySet()
                    .forEach(it -> firstOfKey.merge(
                            SimilarIds.key(it), it, BinaryOperator.minBy(Comparator.<String>naturalOrder())));
        }
        return firstOfKey.computeIfAbsent(SimilarIds.key(id), it -> id);
    }

    /** Each id that stays apart from an earlier one, though it differs only in leading zeros, spaces or punctuation, with that one. */
    Map<String, String> similar() {
        return similar;
    }

    public ItemNames itemsOf(ClassFacts assetClass) {
        return items.computeIfAbsent(
                assetClass.id(), id -> new ItemNames(requireNonNullElse(assetClass.items(), List.of())));
    }

    /** Whether any class has an item of that name. */
    boolean knowsItem(String text) {
        return classes.values().stream()
                .map(this::itemsOf)
                .anyMatch(it -> !it.isEmpty() && !it.meant(text).isEmpty());
    }

    boolean hasItems() {
        return classes.values().stream().anyMatch(it -> !itemsOf(it).isEmpty());
    }

    /** Those of the further meters of all classes. */
    public List<String> meterIds() {
        return classes.values().stream()
                .flatMap(it -> it.otherMeters().stream())
                .map(MeterSpec::id)
                .distinct()
                .toList();
    }

    /** Those that some class or item learns from. */
    List<String> signals() {
        return classes.values().stream()
                .flatMap(it -> Stream.concat(
                        Stream.ofNullable(it.condition()),
                        Stream.ofNullable(it.items())
                                .flatMap(List::stream)
                                .flatMap(item -> Stream.ofNullable(item.condition()))))
                .flatMap(it -> it.signals().stream())
                .distinct()
                .toList();
    }

    void requireMeter(String field, String meterId) {
        if (meterIds().stream().noneMatch(meterId::equalsIgnoreCase)) {
            throw new InvalidField(
                    field,
                    "names " + Text.quoted(meterId) + ", which no class has among its meters"
                            + (meterIds().isEmpty() ? "" : "; " + Spelling.hint(meterId, meterIds())));
        }
    }

    KnownHires hires() {
        if (hires == null) {
            hires = readHires.get();
        }
        return hires;
    }

    int strangers() {
        return spellings.size() - assets.size();
    }

    Optional<Asset> known(String id) {
        return Optional.ofNullable(assets.get(id));
    }

    public Optional<ClassFacts> findClass(String id) {
        return Optional.ofNullable(classes.get(id))
                .or(() -> classes.values().stream()
                        .filter(it -> it.id().equalsIgnoreCase(id))
                        .findFirst());
    }

    /** @param remedy what to do where there is no such class */
    ClassFacts classNamed(String field, String id, Supplier<String> remedy) {
        return findClass(id)
                .orElseThrow(() -> new InvalidField(
                        field, "names " + Text.quoted(id) + ", which is not defined; " + remedy.get()));
    }

    public List<String> classIds() {
        return List.copyOf(classes.keySet());
    }

    boolean isEmpty() {
        return assets.isEmpty();
    }
}
