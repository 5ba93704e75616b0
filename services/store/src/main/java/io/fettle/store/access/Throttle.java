package io.fettle.store.access;

import io.fettle.domain.access.RandomSecrets;
import io.fettle.platform.database.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Slows the guessing of passwords, across all processes. A try counts before it is checked, so tries at once gain nothing. */
@Singleton
public record Throttle(Database database, Clock clock) {
    private static final Duration WINDOW = Duration.ofMinutes(15);
    private static final int TRIES_A_NAME = 10;

    /** Many people can share an address. */
    private static final int TRIES_AN_ADDRESS = 100;

    /** Counts a try, and answers how long to wait if it is one too many. */
    public Optional<Duration> count(String name, String address) {
        Instant now = clock.instant();
        database.run(sql -> sql.update(
                "delete from sign_in_try where key in (select key from sign_in_try where until <= ? for update skip locked)",
                now));
        return count("address " + address, TRIES_AN_ADDRESS, now).or(() -> count("name " + name, TRIES_A_NAME, now));
    }

    public void forgive(String name, String address) {
        database.run(sql -> {
            sql.update(
                    "update sign_in_try set tries = tries - 1 where key = ?",
                    RandomSecrets.digest("address " + address));
            sql.update("delete from sign_in_try where key = ?", RandomSecrets.digest("name " + name));
        });
    }

    /** People type passwords into the wrong field, so a name is kept as a digest. */
    private Optional<Duration> count(String key, int most, Instant now) {
        return database.transaction(sql -> sql.one(
                "insert into sign_in_try (key, tries, until) values (?, 1, ?) on conflict (key) do update set tries = sign_in_try.tries + 1 returning *",
                row -> Optional.of(Duration.between(now, row.instant("until")))
                        .filter(wait -> row.number("tries") > most),
                RandomSecrets.digest(key),
                now.plus(WINDOW)));
    }
}
