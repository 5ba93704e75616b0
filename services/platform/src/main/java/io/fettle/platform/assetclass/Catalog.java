package io.fettle.platform.assetclass;

import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every class, as of one moment. */
public record Catalog(Map<String, AssetClass> classes) {
    public Catalog {
        classes = Map.copyOf(classes);
    }

    public Optional<AssetClass> find(String classId) {
        return Optional.ofNullable(classes.get(classId));
    }

    public AssetClass get(String classId) {
        return find(classId).orElseThrow(() -> new IllegalStateException("no class " + Text.quoted(classId)));
    }

    /** The version that the asset's ages were derived under. */
    public ClassSpec specOf(TrackedAsset asset) {
        return get(asset.classId()).spec(asset.classVersion());
    }

    /** The version that the plan was made under. */
    public ClassSpec specOf(Plan plan) {
        return get(plan.terms().classId()).spec(plan.terms().classVersion());
    }

    public Catalog with(String classId, AssetClass.Version version) {
        List<AssetClass.Version> versions =
                new ArrayList<>(find(classId).map(AssetClass::versions).orElse(List.of()));
        versions.add(version);
        Map<String, AssetClass> more = new HashMap<>(classes);
        more.put(classId, new AssetClass(classId, List.copyOf(versions)));
        return new Catalog(more);
    }
}
