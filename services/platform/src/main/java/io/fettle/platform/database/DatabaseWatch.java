package io.fettle.platform.database;

import static java.util.Objects.requireNonNull;

import io.fettle.platform.outage.HealthProbe;
import io.fettle.platform.outage.Outage;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This process's heartbeat in PostgreSQL, on a connection of its own. It tells this process when the database is down, and
 * tells the others that this process is not: each ends the sessions, and so frees the locks, of any that has gone quiet.
 *
 * <p>{@code idle_in_transaction_session_timeout} would miss a process that froze in the middle of a statement or holds the
 * relay's lock, and would stop for ever one that only computes for long.
 */
public final class DatabaseWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWatch.class);

    /**
     * A pool's sessions bear the name of the heartbeat that was running when they were opened, and each new heartbeat has a new name.
     * So those that were cut in an outage are found too. A session's age would not tell, since a pooler hands out old ones.
     */
    private static final String ABANDONED_SESSIONS = """
   with ours as (
       select pid, state_change, split_part(application_name, ' ', 2) as process, application_name like '% heartbeat' as beats
       from pg_stat_activity
       where datname = current_database() and usename = session_user and application_name like 'fettle #%')
   select pid, process from ours
   where pid <> pg_backend_pid() and not exists (
       select from ours as heart
       where heart.beats and heart.process = ours.process and coalesce(heart.state_change, now()) > now() - make_interval(secs => ?))
   """;

    private record Session(long pid, String process) {}

    /** That search costs far more than a plain beat. */
    private static final long SEARCH_NANOS = Duration.ofSeconds(1).toNanos();

    private volatile String name = "";

    /** Found by the last search. One that is just being closed is gone by the next. */
    private Set<Session> suspects = Set.of();

    private final String url;
    private final Properties settings = new Properties();
    private final Duration frozenAfter;
    private final HealthProbe pulse = new HealthProbe("PostgreSQL", this::beat, this::cut, false);
    private long searchedAt = System.nanoTime() - SEARCH_NANOS;
    private volatile @Nullable Connection connection;

    /** @param frozenAfter how long a process may be quiet before its sessions are ended */
    public DatabaseWatch(String url, @Nullable String user, @Nullable String password, Duration frozenAfter) {
        this.url = url;
        this.frozenAfter = frozenAfter;
        Optional.ofNullable(user).ifPresent(it -> settings.put("user", it));
        Optional.ofNullable(password).ifPresent(it -> settings.put("password", it));
        settings.putAll(Map.of("connectTimeout", "3", "socketTimeout", "5"));
    }

    /** Call this before the pool connects, and give the pool these properties of the driver. */
    public Map<String, String> start() {
        beat();
        PoolSockets.follow(pulse::outage);
        pulse.start();
        return Map.of("ApplicationName", "fettle", "socketFactory", PoolSockets.class.getName());
    }

    /** Call this for each connection that the pool opens. */
    public void enlist(Connection opened) throws SQLException {
        opened.setClientInfo("ApplicationName", name);
    }

    public Optional<Outage> outage() {
        return pulse.outage();
    }

    @Override
    public void close() {
        pulse.close();
        hangUp();
    }

    private void beat() {
        try {
            Connection open = connection;
            if (open == null) {
                name = "fettle #" + ProcessHandle.current().pid() + "-"
                        + UUID.randomUUID().toString().substring(0, 8);
                settings.put("ApplicationName", name + " heartbeat");
                open = requireNonNull(new org.postgresql.Driver().connect(url, settings));
                connection = open;
            }
            if (System.nanoTime() - searchedAt < SEARCH_NANOS) {
                new Sql(open).update("select 1");
                return;
            }
            searchedAt = System.nanoTime();
            endAbandoned(new Sql(open));
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        } catch (DatabaseFailure failure) {
            hangUp();
            throw failure;
        }
    }

    private void endAbandoned(Sql sql) {
        Set<Session> earlier = suspects;
        suspects = Set.copyOf(sql.list(
                ABANDONED_SESSIONS,
                row -> new Session(row.number("pid"), row.text("process")),
                frozenAfter.toSeconds()));
        suspects.stream()
                .filter(earlier::contains)
                .collect(Collectors.groupingBy(Session::process))
                .forEach((process, sessions) -> {
                    sql.update(
                            "select pg_terminate_backend(pid) from pg_stat_activity where pid = any(?::integer[]) and split_part(application_name, ' ', 2) = ?",
                            Sql.column(sessions, Session::pid),
                            process);
                    LOG.warn("Ended the database sessions that process {} had abandoned", process);
                });
    }

    private void cut() {
        PoolSockets.cut();
        hangUp();
    }

    private void hangUp() {
        Connection open = connection;
        connection = null;
        if (open != null) {
            try {
                open.abort(Runnable::run);
            } catch (SQLException brokenAlready) {
                // That is as good.
            }
        }
    }
}
