package io.fettle.store.feed;

import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.secret.Secrets;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/**
 * A feed's newest refresh token. A token server may replace it at each use, and end the grant if an old one comes again. So it is read
 * just before it is spent, and by one process at a time.
 */
public record RefreshTokens(Database database, Secrets secrets, StoredFeed feed) {
    /** The sole right to spend the token, until it is {@link #settle settled} or runs out. */
    public record Loan(UUID grant, String token) {
        @Override
        public String toString() {
            return "a refresh token";
        }
    }

    static void startAfresh(Sql sql, String feedId) {
        sql.update(
                "update feed set refresh_token = null, grant_id = gen_random_uuid(), refreshing_until = null where id = ?",
                feedId);
    }

    /** Empty while another process has it, and once the feed has been edited, since it may then be another server's. */
    public Optional<Loan> borrow(Duration term) {
        return database.transaction(sql -> sql.first(
                """
                update feed set refreshing_until = now() + ? * interval '1 second'
                where revision = ? and (refreshing_until is null or refreshing_until < now())
                returning grant_id, coalesce(refresh_token, secret) as token
                """,
                row -> new Loan(row.uuid("grant_id"), secrets.open(row.text("token"))),
                term.toSeconds(),
                feed.revision()));
    }

    /** Stores the token to use next. That holds through an edit, unless it gave the feed another secret. */
    public void settle(Loan loan, String next) {
        database.run(sql -> {
            // A token that is sealed with a key unknown here is still the one that was lent, under a new key.
            if (sql.first(
                            "select coalesce(refresh_token, secret) as token from feed where grant_id = ? for no key update",
                            row -> row.text("token"),
                            loan.grant())
                    .filter(stored -> Secrets.unlessLocked(() -> secrets.open(stored))
                            .map(loan.token()::equals)
                            .orElse(true))
                    .isPresent()) {
                sql.update(
                        "update feed set refresh_token = ?, refreshing_until = null where grant_id = ?",
                        secrets.seal(next),
                        loan.grant());
            }
        });
    }
}
