package io.fettle.gateway.access;

import io.fettle.common.text.Text;
import io.fettle.domain.access.RandomSecrets;
import io.fettle.platform.database.Database;
import io.fettle.store.access.SessionTable;
import io.fettle.store.access.Throttle;
import io.fettle.store.access.Users;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Signing in and out. A session is known by the digest of its cookie, and has its account's role as that is now. */
@Singleton
public record Sessions(Database database, Clock clock, Users users, Access access, Throttle throttle) {
    public static final String COOKIE = "fettle_session";
    public static final Duration LIFE = Duration.ofDays(14);

    public sealed interface Attempt {}

    public record SignedIn(String session) implements Attempt {}

    public record Wrong() implements Attempt {}

    public record TooMany(Duration pause) implements Attempt {}

    /** The admin token is the password of the account "admin". */
    public Attempt signIn(String typedName, String password, String address) {
        Text.requireId("name", typedName);
        Text.requireAtMost("password", password, 1000);
        String name = Users.canonical(typedName);
        Optional<Duration> pause = throttle.count(name, address);
        if (pause.isPresent()) {
            return new TooMany(pause.get());
        }
        if (!(name.equals(Users.ADMIN) ? access.isAdminToken(password.strip()) : users.hasPassword(name, password))) {
            return new Wrong();
        }
        throttle.forgive(name, address);
        return new SignedIn(open(name));
    }

    /** For someone whom the identity provider has vouched for. */
    public SignedIn signInConfirmed(String account) {
        return new SignedIn(open(account));
    }

    public Attempt signInByLink(String key) {
        return access.isLinkKey(key, clock.instant()) ? new SignedIn(open(Users.ADMIN)) : new Wrong();
    }

    public void signOut(Visitor visitor) {
        Optional.ofNullable(visitor.session())
                .ifPresent(session -> database.run(sql -> new SessionTable(sql).end(session)));
    }

    /** A session of "admin" ends when the admin token changes. */
    Optional<Visitor> holderOf(String session) {
        return database.transaction(
                        sql -> new SessionTable(sql).holderOf(session, access.seal(session), clock.instant()))
                .map(it -> new Visitor(it, session));
    }

    private String open(String account) {
        String session = RandomSecrets.fresh();
        String seal = account.equals(Users.ADMIN) ? access.seal(session) : null;
        database.run(sql -> new SessionTable(sql).add(session, account, seal, clock.instant(), LIFE));
        return session;
    }
}
