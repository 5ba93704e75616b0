package io.fettle.domain.catalog;

import io.fettle.common.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every class, as of one moment. An item is found like a class, by {@link AssetClass#idOf}. */
public record Catalog(Map<String, AssetClass> classes) {
    public Catalog {
        classes = Map.copyOf(classes);
    }

    public Optional<AssetClass> find(String classId) {
        int mark = classId.indexOf(AssetClass.ITEM_MARK);
        return mark < 0
                ? Optional.ofNullable(classes.get(classId))
                : find(classId.substring(0, mark)).map(it -> it.items().get(classId.substring(mark + 1)));
    }

    public AssetClass get(String classId) {
        return find(classId).orElseThrow(() -> new IllegalStateException("no class " + Text.quoted(classId)));
    }

    /** Changes whenever one of those classes is edited, or takes up another fit. */
    public String stampOf(List<String> classIds) {
        return classIds.stream()
                .map(id -> find(id).map(it -> it.version()
                                + it.withItems().map(each -> "/" + each.fit()).collect(Collectors.joining()))
                        .orElse(""))
                .collect(Collectors.joining(" "));
    }

    /** Changes whenever one of those classes is edited. */
    public List<Integer> versionsOf(List<String> classIds) {
        return classIds.stream()
                .map(id -> find(id).map(AssetClass::version).orElse(0))
                .toList();
    }

    /** With that class as it was at one of its versions, but under its present fit. */
    public Catalog atVersion(String classId, int version) {
        AssetClass now = get(classId);
        return now.version() == version ? this : with(now.atVersion(version));
    }

    public Catalog with(String classId, AssetClass.Version version) {
        return with(find(classId)
                .map(it -> it.with(version, it.version() + 1))
                .orElseGet(() -> AssetClass.of(classId, version)));
    }

    public Catalog without(String classId) {
        Map<String, AssetClass> fewer = new HashMap<>(classes);
        fewer.remove(classId);
        return new Catalog(fewer);
    }

    /** What pages call that class. */
    public String nameOf(String classId) {
        return find(classId).map(it -> it.spec().name()).orElse(classId);
    }

    public Catalog with(AssetClass changed) {
        Map<String, AssetClass> more = new HashMap<>(classes);
        more.put(
                changed.classId(),
                changed.itemId() == null ? changed : get(changed.classId()).withItem(changed));
        return new Catalog(more);
    }
}
