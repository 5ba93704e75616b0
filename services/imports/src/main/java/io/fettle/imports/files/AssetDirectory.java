package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.InvalidField;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
            @Nullable Double usagePerDay) {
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
    private final Map<String, Asset> assets = new HashMap<>();

    /** Each id in lower case, with its spelling; empty where two known ids differ only by case. */
    private final Map<String, String> spellings = new HashMap<>();

    public AssetDirectory(Stream<ClassFacts> classes, Stream<Asset> assets) {
        classes.forEach(it -> this.classes.put(it.id(), it));
        assets.filter(it -> it.classId() != null).forEach(it -> {
            this.assets.put(it.id(), it);
            spellings.merge(it.id().toLowerCase(Locale.ROOT), it.id(), (one, other) -> "");
        });
    }

    /** The id as Fettle knows it, or as the file first spelt it. */
    String idOf(String written) {
        if (assets.containsKey(written)) {
            return written;
        }
        String spelling = spellings.computeIfAbsent(written.toLowerCase(Locale.ROOT), it -> written);
        return spelling.isEmpty() ? written : spelling;
    }

    int strangers() {
        return spellings.size() - assets.size();
    }

    Optional<Asset> known(String id) {
        return Optional.ofNullable(assets.get(id));
    }

    ClassFacts classNamed(String field, String id) {
        return Optional.ofNullable(classes.get(id))
                .or(() -> classes.values().stream()
                        .filter(it -> it.id().equalsIgnoreCase(id))
                        .findFirst())
                .orElseThrow(() -> new InvalidField(
                        field,
                        "names " + Text.quoted(id) + ", which is not defined; define it with: fettle class ID FILE"));
    }
}
