package io.fettle.store.secret;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every column that holds what {@link Secrets} has sealed. */
@Singleton
public record SealedColumns(Database database, Secrets secrets) {
    private static final List<Column> ALL = List.of(
            new Column("feed", "secret", "id"),
            new Column("feed", "more_secrets", "id"),
            new Column("feed", "refresh_token", "id"),
            new Column("provider_account", "refresh_token", "account"),
            new Column("recipient", "hook", "id"),
            new Column("webhook", "secret", "id"),
            new Column("webhook", "headers", "id"),
            new Column("webhook", "earlier_secret", "id"));

    /** @param owner the column that names the row */
    private record Column(String table, String name, String owner) {}

    private record Stored(Column column, String owner, String value) {}

    /** Seals with the present key whatever is in clear or under an older one. What cannot be opened is left as it is. */
    public void sealAgain() {
        secrets.keyId()
                .ifPresent(present -> read().stream()
                        .filter(it -> !Secrets.keyIdOf(it.value()).equals(present))
                        .forEach(it -> Secrets.unlessLocked(() -> secrets.open(it.value()))
                                .ifPresent(secret -> replace(it, secret))));
    }

    public Sealing state() {
        int sealed = 0;
        int underOldKeys = 0;
        int clear = 0;
        Set<Sealing.LockedSecret> locked = new LinkedHashSet<>();
        for (Stored stored : read()) {
            String key = Secrets.keyIdOf(stored.value());
            try {
                secrets.open(stored.value());
                if (key.equals(Secrets.CLEAR)) {
                    clear++;
                } else if (secrets.keyId().equals(Optional.of(key))) {
                    sealed++;
                } else {
                    underOldKeys++;
                }
            } catch (Secrets.Locked why) {
                locked.add(new Sealing.LockedSecret(stored.column().table() + " " + stored.owner(), Text.why(why)));
            }
        }
        return new Sealing(secrets.keyId().orElse(null), sealed, underOldKeys, clear, List.copyOf(locked));
    }

    private List<Stored> read() {
        return database.snapshot(sql -> ALL.stream()
                .flatMap(column -> sql
                        .list(
                                "select %s as owner, %s as value from %s where %2$s is not null order by 1"
                                        .formatted(column.owner(), column.name(), column.table()),
                                row -> new Stored(column, row.text("owner"), row.text("value")))
                        .stream())
                .toList());
    }

    /** Unless it has been edited meanwhile. */
    private void replace(Stored old, String secret) {
        Column column = old.column();
        database.run(sql -> sql.update(
                "update %s set %s = ? where %s = ? and %2$s = ?"
                        .formatted(column.table(), column.name(), column.owner()),
                secrets.seal(secret),
                old.owner(),
                old.value()));
    }
}
