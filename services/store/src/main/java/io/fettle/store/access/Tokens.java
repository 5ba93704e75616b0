package io.fettle.store.access;

import io.fettle.domain.access.Grant;
import io.fettle.domain.access.Secrets;
import io.fettle.domain.access.UserRole;

import io.fettle.common.refusal.NotFound;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Text;
import io.fettle.gateway.http.Problem;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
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

    private final Database database;
    private final Clock clock;
    private final Map<String, Known> known = new ConcurrentHashMap<>();

    Tokens(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Page<Token> list(Paging paging) {
        record Listed(long seq, Token token) {}
        return paging.page(
                database.transaction(sql -> sql.list(
                        "select * from api_token where seq > ? order by seq limit ?",
                        row -> new Listed(row.number("seq"), read(row, null)),
                        paging.afterSeq(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.seq()),
                Listed::token);
    }

    public Token make(Request request) {
        var grant = new Grant(request.role(), request.lessee());
        String secret = "fettle_" + Secrets.fresh();
        return database.transaction(sql -> sql.first(
                        "insert into api_token (id, name, role, lessee, digest, created_at) values (?, ?, ?, ?, ?, ?) on conflict do nothing returning *",
                        row -> read(row, secret),
                        UUID.randomUUID(),
                        request.name(),
                        grant.role(),
                        grant.lessee(),
                        Secrets.digest(secret),
                        clock.instant()))
                .orElseThrow(() -> new InvalidField("name", "is that of a token in use"));
    }

    public void revoke(UUID id) {
        List<String> digests = database.transaction(sql -> sql.list(
                "update api_token set revoked_at = coalesce(revoked_at, ?) where id = ? returning digest",
                row -> row.text("digest"),
                clock.instant(),
                id));
        if (digests.isEmpty()) {
            throw new NotFound("There is no token " + id + ".");
        }
        digests.forEach(known::remove);
    }

    /** While the database is down, a token that was good stays so: feeds must go on sending events. */
    public Optional<Holder> holderOf(String secret) {
        String digest = Secrets.digest(secret);
        Instant now = clock.instant();
        Optional<Known> before = Optional.ofNullable(known.get(digest));
        if (before.filter(it -> it.checkedAt().plus(TRUSTED).isAfter(now)).isPresent()) {
            return before.map(Known::holder);
        }
        // Only one request at a time waits for the database.
        before.ifPresent(it -> known.replace(digest, it, new Known(it.holder(), now)));
        try {
            Optional<Holder> holder = database.transaction(sql -> check(sql, digest, now));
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

    private static Token read(Row row, @Nullable String secret) {
        return new Token(
                UUID.fromString(row.text("id")),
                row.text("name"),
                Holder.read("", row).grant(),
                row.instant("created_at"),
                row.optionalInstant("last_used_at").orElse(null),
                row.optionalInstant("revoked_at").orElse(null),
                secret);
    }
}
