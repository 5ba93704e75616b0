package io.fettle.store.access;

import io.fettle.domain.access.RandomSecrets;
import io.fettle.platform.database.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sessions of those who have signed in, each under the digest of its secret. */
public record SessionTable(Sql sql) {
    /** @param adminSeal ties a session of "admin" to the admin token */
    public void add(String secret, String account, @Nullable String adminSeal, Instant now, Duration life) {
        sql.update("delete from session where expires_at <= ?", now);
        sql.update(
                "insert into session (digest, account, admin_seal, expires_at) values (?, ?, ?, ?)",
                RandomSecrets.digest(secret),
                account,
                adminSeal,
                now.plus(life));
    }

    public Optional<Holder> holderOf(String secret, String adminSeal, Instant now) {
        return sql.first(
                """
                select session.account, coalesce(role, 'admin') as role, lessee from session left join account on account.name = session.account
                where digest = ? and expires_at > ? and (account.name is not null or (session.account = ? and admin_seal = ?))
                          and not exists (select from provider_account as it where it.account = session.account and lapses_at <= ?)
                """,
                row -> Holder.read(row.text("account"), row),
                RandomSecrets.digest(secret),
                now,
                Users.ADMIN,
                adminSeal,
                now);
    }

    public void end(String secret) {
        sql.update("delete from session where digest = ?", RandomSecrets.digest(secret));
    }

    void endAllOf(String account) {
        sql.update("delete from session where account = ?", account);
    }
}
