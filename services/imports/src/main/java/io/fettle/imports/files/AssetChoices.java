package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Names;
import io.fettle.model.Require;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file's assets.
 *
 * @param assetId the asset of every row
 * @param classes what texts in the class column stand for
 * @param looseIds whether ids that differ only in leading zeros, spaces or punctuation are one asset
 * @param retireAfterYears retires an asset whose last row is so long before the file's last
 */
public record AssetChoices(
        @Nullable String assetId,
        @Nullable List<ClassWord> classes,
        @Nullable Boolean looseIds,
        @Nullable Double retireAfterYears) {
    public static final AssetChoices NONE = new AssetChoices(null, null, null, null);

    public static final double LEAST_YEARS = 0.1;
    public static final double MOST_YEARS = 100;

    public record ClassWord(String text, String classId) {
        public ClassWord {
            Text.requireAtMost("text", text, Mapping.LONGEST_TEXT);
            Text.requireId("classId", classId);
        }

        public static ClassWord of(String option) {
            OptionPair pair = OptionPair.of("--class-value", "TEXT=CLASS", option, option.lastIndexOf('='));
            Text.requireId("the class in " + pair.option(), pair.right().strip());
            return new ClassWord(pair.left(), pair.right().strip());
        }
    }

    public AssetChoices {
        Text.requireId("assetId", assetId);
        Require.between("retireAfterYears", retireAfterYears, LEAST_YEARS, MOST_YEARS);
        classes = classes == null || classes.isEmpty() ? null : classes;
    }

    public List<ClassWord> allClasses() {
        return requireNonNullElse(classes, List.of());
    }

    boolean matchLoosely() {
        return Boolean.TRUE.equals(looseIds);
    }

    /** By {@link Names#folded} text. */
    public Map<String, String> classesByText() {
        Map<String, String> ids = new HashMap<>();
        allClasses().forEach(it -> ids.put(Names.folded(it.text()), it.classId()));
        return ids;
    }

    AssetChoices over(AssetChoices other) {
        Map<String, ClassWord> all = new LinkedHashMap<>();
        Stream.concat(other.allClasses().stream(), allClasses().stream())
                .forEachOrdered(it -> all.put(Names.folded(it.text()), it));
        return new AssetChoices(
                assetId == null ? other.assetId : assetId,
                List.copyOf(all.values()),
                looseIds == null ? other.looseIds : looseIds,
                retireAfterYears == null ? other.retireAfterYears : retireAfterYears);
    }
}
