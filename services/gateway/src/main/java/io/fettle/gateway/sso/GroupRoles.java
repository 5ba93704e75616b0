package io.fettle.gateway.sso;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.domain.access.Grant;
import io.fettle.domain.access.UserRole;
import io.fettle.model.InvalidField;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which groups at the provider have which role.
 *
 * @param groupsClaim a claim's name, or a path of names with dots between them
 * @param lesseeClaim likewise, for a lessee's name in bookings
 */
public record GroupRoles(String groupsClaim, Map<UserRole, Set<String>> groups, Optional<String> lesseeClaim) {
    /** The first that fits counts. A lessee comes before all, so that a group of everybody does not show it the whole fleet. */
    public static final List<UserRole> IN_ORDER =
            List.of(UserRole.LESSEE, UserRole.ADMIN, UserRole.PLANNER, UserRole.MECHANIC, UserRole.VIEWER);

    /** Empty for someone in none of the groups, and for a lessee with no usable name. */
    public Optional<Grant> grantOf(JsonNode claims) {
        JsonNode claim = find(claims, groupsClaim);
        List<String> own = (claim.isArray() ? claim.valueStream() : Stream.of(claim))
                .map(JsonNode::asText)
                .toList();
        return IN_ORDER.stream()
                .filter(role -> !Collections.disjoint(own, groups.getOrDefault(role, Set.of())))
                .findFirst()
                .flatMap(role -> role == UserRole.LESSEE ? lessee(claims) : Optional.of(new Grant(role, null)));
    }

    private Optional<Grant> lessee(JsonNode claims) {
        try {
            return lesseeClaim
                    .map(it -> find(claims, it))
                    .map(it -> it.isArray() && it.size() == 1 ? it.get(0) : it)
                    .filter(it -> it.isTextual() || it.isIntegralNumber())
                    .map(it -> new Grant(UserRole.LESSEE, it.asText().strip()));
        } catch (InvalidField unusable) {
            return Optional.empty();
        }
    }

    /** A claim's own name may hold dots, as a URL does. */
    private static JsonNode find(JsonNode claims, String name) {
        return claims.has(name) ? claims.get(name) : claims.at("/" + name.replace('.', '/'));
    }
}
