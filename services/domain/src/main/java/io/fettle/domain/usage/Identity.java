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
record Identity(
        String classId,
        @Nullable String name,
        @Nullable String depot,
        @Nullable Policy policy,
        List<String> classesNamed) {
    Identity called(@Nullable String newName, @Nullable String newDepot) {
        return new Identity(
                classId, newName == null ? name : newName, newDepot == null ? depot : newDepot, policy, classesNamed);
    }

    boolean hasRoomFor(String other) {
        return classesNamed.size() < Tracking.MOST_CLASSES || classesNamed.contains(other);
    }

    Identity naming(String other) {
        return classesNamed.contains(other)
                ? this
                : new Identity(
                        classId,
                        name,
                        depot,
                        policy,
                        Stream.concat(classesNamed.stream(), Stream.of(other))
                                .sorted()
                                .toList());
    }

    Identity in(String other) {
        return new Identity(other, name, depot, policy, classesNamed);
    }

    Identity under(@Nullable Policy own) {
        return new Identity(classId, name, depot, own, classesNamed);
    }
}
