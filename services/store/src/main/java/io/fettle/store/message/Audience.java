package io.fettle.store.message;

import io.fettle.domain.access.UserRole;
import io.fettle.domain.alert.Alert;
import io.fettle.model.PublicName;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Who hears what. It is asked when a notice is queued, and again when it is sent, since a role or a choice may have changed. */
final class Audience {
    /** Each recipient as {@code reader}, with its user's present {@code role} and {@code lessee}. */
    static final String READERS = """
        (select recipient.*, coalesce(role, 'admin') as role, lessee from recipient left join account on account.name = user_name) as reader
        """;

    /** Whether the reader has chosen the depot of {@code it}. */
    static final String WANTS_DEPOT =
            "(reader.depots = '{}' or reader.role = 'lessee' or it.depot = any(reader.depots))";

    /** Whether the reader's role may hear of the {@code kind} of {@code it}. */
    static final String MAY_HEAR = Stream.of(UserRole.values())
            .flatMap(role -> Alert.Kind.allFor(role).stream()
                    .map(kind -> "('%s', '%s')".formatted(PublicName.of(role), PublicName.of(kind))))
            .collect(Collectors.joining(", ", "(reader.role, it.kind) in (", ")"));

    /** Whether the reader hears of the alert {@code it}, by its {@code kind}, {@code depot} and {@code lessee}. */
    static final String HEARS = """
        coalesce(it.kind = any(reader.alerts) and %s and (it.kind in ('feed', 'fit') or %s)
            and (reader.role <> 'lessee' or it.lessee = reader.lessee), false)
        """.formatted(MAY_HEAR, WANTS_DEPOT);

    private Audience() {}
}
