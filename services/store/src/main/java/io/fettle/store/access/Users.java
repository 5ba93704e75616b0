package io.fettle.store.access;

import io.fettle.domain.access.Grant;
import io.fettle.domain.access.Passwords;
import io.fettle.domain.access.UserRole;

import io.fettle.common.refusal.NotFound;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Text;
import io.fettle.domain.order.Stamp;
import io.fettle.gateway.http.Problem;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Row;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The people who sign in. */
@Singleton
public class Users {
    /** The account of the admin token. */
public static final String ADMIN = "admin";

public record User(String name, @JsonUnwrapped Grant grant, Instant createdAt) {}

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

    private final Database database;
    private final Clock clock;

    Users(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Page<User> list(Paging paging) {
        return paging.page(
                database.transaction(sql -> sql.list(
                        "select * from account where name > ? order by name limit ?",
                        Users::read,
                        paging.afterId(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.name()),
                it -> it);
    }

    public Optional<User> find(String name) {
        Text.requireId("name", name);
        return database.transaction(
                sql -> sql.first("select * from account where name = ?", Users::read, canonical(name)));
    }

    /** Adds or changes a user. A new password ends the user's sessions. */
    public User put(String typedName, Change change) {
        Text.requireId("name", typedName);
        String name = canonical(typedName);
        if (name.equals(ADMIN) || name.equals(Stamp.FETTLE) || name.contains(":")) {
            throw new InvalidField("name", "must not be admin or fettle, or hold a colon");
        }
        if (change.role() == UserRole.FEED) {
            throw new InvalidField("role", "cannot be feed, which is for tokens");
        }
        var grant = new Grant(change.role(), change.lessee());
        Optional<String> hash = Optional.ofNullable(change.password()).map(Passwords::hash);
        return database.transaction(sql -> {
            hash.ifPresent(it -> {
                sql.update(
                        "insert into account (name, role, password, created_at) values (?, ?, ?, ?) on conflict (name) do update set password = excluded.password",
                        name,
                        grant.role(),
                        it,
                        clock.instant());
                sql.update("delete from session where account = ?", name);
            });
            return sql.first(
                            "update account set role = ?, lessee = ? where name = ? returning *",
                            Users::read,
                            grant.role(),
                            grant.lessee(),
                            name)
                    .orElseThrow(() -> new InvalidField("password", "is missing: a new user needs one"));
        });
    }

    public void setPassword(String name, String password) {
        String hash = Passwords.hash(password);
        database.run(sql -> {
            if (sql.update("update account set password = ? where name = ?", hash, name) == 0) {
                throw new InvalidField("", "This account has no password of its own.");
            }
            sql.update("delete from session where account = ?", name);
        });
    }

    public void delete(String name) {
        Text.requireId("name", name);
        database.run(sql -> {
            if (sql.update("delete from account where name = ?", canonical(name)) == 0) {
                throw new NotFound("There is no user " + Text.quoted(name) + ".");
            }
            sql.update("delete from session where account = ?", canonical(name));
        });
    }

    public boolean hasPassword(String name, String password) {
        Optional<String> hash = database.transaction(
                sql -> sql.first("select password from account where name = ?", row -> row.text("password"), name));
        return Passwords.matches(password, hash.orElse(Passwords.NOBODYS));
    }

    /** A phone's keyboard capitalises, and adds a space. */
    public static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    private static User read(Row row) {
        return new User(row.text("name"), Holder.read("", row).grant(), row.instant("created_at"));
    }
}
