package io.fettle.domain.usage;

import io.fettle.model.policy.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an asset is.
 *
 * @param policy its own, which overrides its class's
 * @param classesNamed every class that its history names, known or not: a change to any may change its ages
 */
record AssetIdentity(
        String classId,
        @Nullable String name,
        @Nullable String depot,
        @Nullable Policy policy,
        List<String> classesNamed) {
    AssetIdentity called(@Nullable String newName, @Nullable String newDepot) {
        return new AssetIdentity(
                classId, newName == null ? name : newName, newDepot == null ? depot : newDepot, policy, classesNamed);
    }

    AssetIdentity without(boolean itsName, boolean itsDepot) {
        return new AssetIdentity(classId, itsName ? null : name, itsDepot ? null : depot, policy, classesNamed);
    }

    boolean hasRoomFor(String other) {
        return classesNamed.size() < Tracking.MOST_CLASSES || classesNamed.contains(other);
    }

    AssetIdentity naming(String other) {
        return classesNamed.contains(other)
                ? this
                : new AssetIdentity(
                        classId,
                        name,
                        depot,
                        policy,
                        Stream.concat(classesNamed.stream(), Stream.of(other))
                                .sorted()
                                .toList());
    }

    AssetIdentity in(String other) {
        return new AssetIdentity(other, name, depot, policy, classesNamed);
    }

    AssetIdentity under(@Nullable Policy own) {
        return new AssetIdentity(classId, name, depot, own, classesNamed);
    }
}
