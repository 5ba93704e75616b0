package io.fettle.store.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.access.Grant;
import io.fettle.domain.access.Passwords;
import io.fettle.domain.access.RandomSecrets;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.secret.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The accounts of those who sign in at an identity provider. Each belongs to a subject there, whatever name that takes later.
 *
 * @param trust how long the provider's word on a person holds
 */
public record ProviderAccounts(Database database, Secrets secrets, AuditLog audit, String issuer, Duration trust) {
    /** No local name may hold a colon, so none can be taken over. */
    public static final String PREFIX = "sso:";

    /** Someone with no session is still asked about, since messages go on. */
    private static final Duration WHILE_AWAY = Duration.ofHours(1);

    private static final Duration KEPT_UNCONFIRMED = Duration.ofDays(30);

    /** @param name the one that the provider proposes */
    public record Person(String subject, String name, Grant grant) {}

    /** An account that this process is to ask the provider about. */
    public record Check(String account, String subject, UUID signIn, String sealedToken) {}

    private record Admitted(String account, boolean changed) {}

    /** Makes or updates the person's account, and answers its name. */
    public String admit(Person person, Optional<String> refreshToken, Instant now) {
        Admitted admitted = database.transaction(sql -> {
            Optional<String> known = accountOf(sql, person.subject());
            String account = known.orElseGet(() -> add(sql, person, now));
            // A sign-in must not revive a session that had lapsed on another device.
            sql.update(
                    "delete from session where account = ? and account in (select account from provider_account where lapses_at <= ?)",
                    account,
                    now);
            sql.update(
                    """
                    insert into provider_account (account, issuer, subject, refresh_token, check_at, lapses_at) values (?, ?, ?, ?, ?, ?)
                    on conflict (account) do update set sign_in = excluded.sign_in, refresh_token = excluded.refresh_token,
                        check_at = excluded.check_at, lapses_at = excluded.lapses_at
                    """,
                    account,
                    issuer,
                    person.subject(),
                    refreshToken.map(secrets::seal).orElse(null),
                    nextCheck(now),
                    now.plus(trust));
            return new Admitted(account, setGrant(sql, account, person.grant()) || known.isEmpty());
        });
        if (admitted.changed()) {
            recordGrant(admitted.account(), person.grant());
        }
        return admitted.account();
    }

    /** Removes the account of someone who is in no group that has a role, with its sessions and its messages. */
    public void remove(String subject) {
        database.transaction(sql -> accountOf(sql, subject))
                .ifPresent(account -> remove(account, "who is in no group that has a role"));
    }

    public void removeForgotten(Instant now) {
        database.transaction(sql -> sql.list(
                        "select account from provider_account where lapses_at < ?",
                        row -> row.text("account"),
                        now.minus(KEPT_UNCONFIRMED)))
                .forEach(account -> remove(
                        account,
                        "whom the identity provider has not confirmed for " + KEPT_UNCONFIRMED.toDays() + " days"));
    }

    /** No other process gets these until the lease ends, since a refresh token may be good for only one use. */
    public List<Check> claim(int most, Instant now, Duration lease) {
        return database.transaction(sql -> sql.list(
                """
                update provider_account set check_at = ? where account in (
                    select account from provider_account where issuer = ? and refresh_token is not null and check_at <= ?
                    order by check_at limit ? for update skip locked)
                returning *
                """,
                row -> new Check(
                        row.text("account"),
                        row.text("subject"),
                        UUID.fromString(row.text("sign_in")),
                        row.text("refresh_token")),
                now.plus(lease),
                issuer,
                now,
                most));
    }

    public void keepToken(Check check, String refreshToken) {
        database.run(sql -> change(sql, check, "refresh_token = ?", secrets.seal(refreshToken)));
    }

    /** @param asked when the provider was asked */
    public void confirm(Check check, Grant grant, Instant asked) {
        boolean changed = database.transaction(sql -> {
            boolean present =
                    sql.exists("select from session where account = ? and expires_at > ?", check.account(), asked);
            return change(
                            sql,
                            check,
                            "lapses_at = ?, check_at = ?",
                            asked.plus(trust),
                            present ? nextCheck(asked) : asked.plus(WHILE_AWAY))
                    && setGrant(sql, check.account(), grant);
        });
        if (changed) {
            recordGrant(check.account(), grant);
        }
    }

    public void askAgainSoon(Check check, Instant now) {
        database.run(sql -> change(sql, check, "check_at = ?", now.plus(trust.dividedBy(10))));
    }

    /** For someone whose sign-in the provider no longer honours. */
    public void endSessions(Check check) {
        database.run(sql -> {
            if (change(sql, check, "refresh_token = null")) {
                new SessionTable(sql).endAllOf(check.account());
            }
        });
    }

    /** Early enough for several tries before the trust runs out. */
    private Instant nextCheck(Instant now) {
        return now.plus(trust.dividedBy(3));
    }

    private static boolean change(Sql sql, Check check, String assignments, Object... values) {
        return sql.update(
                        "update provider_account set " + assignments + " where account = ? and sign_in = ?",
                        Stream.concat(Stream.of(values), Stream.of(check.account(), check.signIn()))
                                .toArray())
                > 0;
    }

    private Optional<String> accountOf(Sql sql, String subject) {
        return sql.first(
                "select account from provider_account where issuer = ? and subject = ?",
                row -> row.text("account"),
                issuer,
                subject);
    }

    /** A name that another person holds gains a few characters of the subject's own. */
    private String add(Sql sql, Person person, Instant now) {
        String wanted = PREFIX + Users.canonical(person.name());
        for (String name : List.of(
                wanted,
                wanted + "-"
                        + RandomSecrets.sign(issuer, person.subject())
                                .substring(0, 8)
                                .toLowerCase(Locale.ROOT))) {
            if (sql.update(
                            "insert into account (name, role, lessee, password, created_at) values (?, ?, ?, ?, ?) on conflict do nothing",
                            name,
                            person.grant().role(),
                            person.grant().lessee(),
                            Passwords.NOBODYS,
                            now)
                    > 0) {
                return name;
            }
        }
        throw new InvalidField("name", "belongs to another user");
    }

    private static boolean setGrant(Sql sql, String account, Grant grant) {
        return sql.update(
                        "update account set role = ?, lessee = ? where name = ? and (role, lessee) is distinct from (?::text, ?::text)",
                        grant.role(),
                        grant.lessee(),
                        account,
                        grant.role(),
                        grant.lessee())
                > 0;
    }

    private void remove(String account, String why) {
        if (database.transaction(sql -> {
            new SessionTable(sql).endAllOf(account);
            return sql.update("delete from account where name = ?", account) > 0;
        })) {
            record(account, "Remove " + account + ", " + why, Json.object());
        }
    }

    private void recordGrant(String account, Grant grant) {
        record(
                account,
                "Give " + account + " the role " + PublicName.of(grant.role())
                        + ", by the groups at the identity provider",
                Json.tree(grant));
    }

    private void record(String account, String action, JsonNode detail) {
        audit.end(audit.begin(account, action, "SSO", "/sign-in/provider", detail), 200);
    }
}
