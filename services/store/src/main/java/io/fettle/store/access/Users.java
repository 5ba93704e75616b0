package io.fettle.store.access;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.access.Grant;
import io.fettle.domain.access.Passwords;
import io.fettle.domain.access.UserRole;
import io.fettle.domain.order.Stamp;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import io.fettle.store.entity.EntitySession;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The people who sign in. */
@Singleton
public record Users(Entities entities, Clock clock) {
    /** The account of the admin token. */
    public static final String ADMIN = "admin";

    public record User(String name, @JsonUnwrapped Grant grant, Instant createdAt) {
        public boolean isFromProvider() {
            return name.startsWith(ProviderAccounts.PREFIX);
        }
    }

    /** @param password absent to leave it as it is */
    public record Change(
            UserRole role,
            @Nullable String lessee,
            @Nullable String password) {
        @Override
        public String toString() {
            return PublicName.of(role);
        }
    }

    public Page<User> list(Paging paging) {
        List<UserRow> rows = entities.rowsAfter(
                UserRow.class, "from UserRow where name > ?1 order by name", paging.afterId(), paging);
        return paging.page(rows, row -> Paging.Cursor.of(row.name), Users::view);
    }

    /** The first thousand. */
    public List<String> namesOf(UserRole role) {
        return entities.transaction(session -> session.sql()
                .list(
                        "select name from account where role = ? order by name limit 1000",
                        row -> row.text("name"),
                        role));
    }

    public Optional<User> find(String name) {
        Text.requireId("name", name);
        return row(canonical(name)).map(Users::view);
    }

    public User require(String name) {
        return find(name).orElseThrow(() -> new NotFound("There is no user " + Text.quoted(name) + "."));
    }

    /** Refuses a name that is in use. */
    public User add(String name, Change change) {
        return store(name, change, true);
    }

    /** Adds or changes a user. A new password ends the user's sessions. */
    public User put(String name, Change change) {
        return store(name, change, false);
    }

    private User store(String typedName, Change change, boolean onlyNew) {
        Text.requireId("name", typedName);
        String name = canonical(typedName);
        if (name.startsWith(ProviderAccounts.PREFIX)) {
            throw new InvalidField(
                    "name", "is that of a single sign-on user, whose role follows the groups at the identity provider");
        }
        if (name.equals(ADMIN) || name.equals(Stamp.FETTLE) || name.contains(":")) {
            throw new InvalidField("name", "must not be admin or fettle, or hold a colon");
        }
        if (change.role() == UserRole.FEED) {
            throw new InvalidField("role", "cannot be feed, which is for tokens");
        }
        var grant = new Grant(change.role(), change.lessee());
        Optional<String> hash = Optional.ofNullable(change.password()).map(Passwords::hash);
        return entities.transaction(session -> {
            Optional<UserRow> old = session.edit(UserRow.class, name);
            if (onlyNew && old.isPresent()) {
                throw new InvalidField("name", "belongs to another user. To change that one, press Edit beside it");
            }
            UserRow row = old.orElseGet(() -> {
                var added = new UserRow();
                added.name = name;
                added.password =
                        hash.orElseThrow(() -> new InvalidField("password", "is missing: a new user needs one"));
                added.createdAt = clock.instant().truncatedTo(ChronoUnit.MICROS);
                return added;
            });
            row.role = PublicName.of(grant.role());
            row.lessee = grant.lessee();
            hash.ifPresent(it -> changePassword(session, row, it));
            session.save(row);
            return view(row);
        });
    }

    public void setPassword(String name, String password) {
        String hash = Passwords.hash(password);
        entities.run(session -> {
            UserRow row = session.edit(UserRow.class, name)
                    .orElseThrow(() -> new InvalidField("", "This account has no password of its own."));
            changePassword(session, row, hash);
            session.save(row);
        });
    }

    public void delete(String name) {
        Text.requireId("name", name);
        entities.run(session -> {
            if (!session.delete(UserRow.class, canonical(name))) {
                throw new NotFound("There is no user " + Text.quoted(name) + ".");
            }
            new SessionTable(session.sql()).endAllOf(canonical(name));
        });
    }

    public boolean hasPassword(String name, String password) {
        return Passwords.matches(password, row(name).map(row -> row.password).orElse(Passwords.NOBODYS));
    }

    /** A phone's keyboard capitalises, and adds a space. */
    public static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    private Optional<UserRow> row(String name) {
        return entities.transaction(session -> session.find(UserRow.class, name));
    }

    private static void changePassword(EntitySession session, UserRow row, String hash) {
        row.password = hash;
        new SessionTable(session.sql()).endAllOf(row.name);
    }

    private static User view(UserRow row) {
        return new User(row.name, Grant.of(row.role, row.lessee), row.createdAt);
    }
}
