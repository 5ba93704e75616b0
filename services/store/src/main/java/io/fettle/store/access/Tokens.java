package io.fettle.store.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.access.Grant;
import io.fettle.domain.access.RandomSecrets;
import io.fettle.domain.access.UserRole;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tokens of programs. Only their digests are stored. */
@Singleton
public class Tokens {
    /** Another process sees a revocation after this long. */
    private static final Duration TRUSTED = Duration.ofSeconds(2);

    public record Request(
            String name, UserRole role, @Nullable String lessee) {
        public Request {
            Text.requireId("name", name);
        }
    }

    /** @param token the secret, in the answer that makes it alone */
    public record Token(
            UUID id,
            String name,
            @JsonUnwrapped Grant grant,
            Instant createdAt,
            @Nullable Instant lastUsedAt,
            @Nullable Instant revokedAt,
            @Nullable String token) {}

    private record Known(Holder holder, Instant checkedAt) {}

    private final Entities entities;
    private final Clock clock;
    private final Map<String, Known> known = new ConcurrentHashMap<>();

    Tokens(Entities entities, Clock clock) {
        this.entities = entities;
        this.clock = clock;
    }

    public Page<Token> list(Paging paging) {
        List<TokenRow> rows = entities.rowsAfter(
                TokenRow.class, "from TokenRow where seq > ?1 order by seq", paging.afterSeq(), paging);
        return paging.page(rows, row -> Paging.Cursor.of(row.seq), row -> view(row, null));
    }

    public Token make(Request request) {
        var grant = new Grant(request.role(), request.lessee());
        String secret = "fettle_" + RandomSecrets.fresh();
        var row = new TokenRow();
        row.id = UUID.randomUUID();
        row.name = request.name();
        row.role = PublicName.of(grant.role());
        row.lessee = grant.lessee();
        row.digest = RandomSecrets.digest(secret);
        row.createdAt = clock.instant().truncatedTo(ChronoUnit.MICROS);
        entities.run(session -> {
            session.lock(TokenRow.class, row.name);
            if (session.sql().exists("select from api_token where name = ? and revoked_at is null", row.name)) {
                throw new InvalidField("name", "is that of a token in use");
            }
            session.save(row);
        });
        return view(row, secret);
    }

    public void revoke(UUID id) {
        String digest = entities.transaction(session -> {
            TokenRow row =
                    session.edit(TokenRow.class, id).orElseThrow(() -> new NotFound("There is no token " + id + "."));
            row.revokedAt = requireNonNullElse(row.revokedAt, clock.instant().truncatedTo(ChronoUnit.MICROS));
            session.save(row);
            return row.digest;
        });
        known.remove(digest);
    }

    /** While the database is down, a token that was good stays so: feeds must go on sending events. */
    public Optional<Holder> holderOf(String secret) {
        String digest = RandomSecrets.digest(secret);
        Instant now = clock.instant();
        Optional<Known> before = Optional.ofNullable(known.get(digest));
        if (before.filter(it -> it.checkedAt().plus(TRUSTED).isAfter(now)).isPresent()) {
            return before.map(Known::holder);
        }
        // Only one request at a time waits for the database.
        before.ifPresent(it -> known.replace(digest, it, new Known(it.holder(), now)));
        try {
            Optional<Holder> holder = entities.database().transaction(sql -> check(sql, digest, now));
            holder.ifPresentOrElse(it -> known.put(digest, new Known(it, now)), () -> known.remove(digest));
            return holder;
        } catch (DatabaseFailure down) {
            return Optional.of(before.orElseThrow(() -> down).holder());
        }
    }

    private static Optional<Holder> check(Sql sql, String digest, Instant now) {
        sql.update(
                "update api_token set last_used_at = ? where digest = ? and revoked_at is null and (last_used_at is null or last_used_at < ?)",
                now,
                digest,
                now.minus(Duration.ofMinutes(1)));
        return sql.first(
                "select * from api_token where digest = ? and revoked_at is null",
                row -> Holder.read("token:" + row.text("name"), row),
                digest);
    }

    private static Token view(TokenRow row, @Nullable String secret) {
        return new Token(
                row.id, row.name, Grant.of(row.role, row.lessee), row.createdAt, row.lastUsedAt, row.revokedAt, secret);
    }
}
