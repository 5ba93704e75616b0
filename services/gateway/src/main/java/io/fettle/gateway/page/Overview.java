package io.fettle.gateway.page;

import io.fettle.gateway.forecast.Forecasts;
import io.fettle.store.fleet.Scope;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.live.Changes;
import io.fettle.gateway.store.Classes;
import io.fettle.gateway.view.Forecast;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;

/** What several pages show of the whole fleet. */
@Singleton
public final class Overview {
    private static final int MOST_CHOICES = 1000;

    private final Classes classes;
    private final Instance<Changes> changes;
    private final BackgroundCache<Question, Forecast> forecasts;
    private final BackgroundCache<String, List<String>> names;

    private record Question(Scope scope, int months) {}

    /** What the filters of a page offer. */
    public record Filters(List<Choice> classes, List<Choice> depots, List<Choice> lessees) {}

    Overview(Database database, Classes classes, Instance<Changes> changes, Clock clock) {
        this.changes = changes;
        this.classes = classes;
        var catalogs = new CatalogCache();

        forecasts = recent(asked -> database.snapshot(
                sql -> Forecasts.of(sql, catalogs.current(sql), asked.scope(), asked.months(), clock.instant())));
        names = recent(query -> database.transaction(
                sql -> sql.list(query + " order by name limit ?", row -> row.text("name"), MOST_CHOICES)));
    }

    /** The filters {@code class}, {@code depot} and {@code lessee} of a page's address. */
    public Scope scope(PageForm query) {
        Optional<String> classId = query.id("class");
        classId.ifPresent(id -> Classes.require(classes.catalog(), id));
        return new Scope(
                null,
                classId.orElse(null),
                query.id("lessee").orElse(null),
                query.id("depot").orElse(null));
    }

    /** Empty while it is first being worked out. */
    public Optional<Forecast> forecast(Scope scope, int months) {
        return forecasts.get(new Question(scope, months));
    }

    public Filters filters() {
        return new Filters(
                Choice.after("All classes", classes()),
                Choice.after("All depots", depots()),
                Choice.after(
                        "All lessees",
                        choices(
                                "select distinct booked as name from listing, unnest(booked_lessees) as booked where booked <> ''")));
    }

    public List<Choice> classes() {
        return Choice.of(new TreeSet<>(classes.catalog().classes().keySet()));
    }

    /** Those that are defined, and those that assets only name. */
    public List<Choice> depots() {
        return choices("select id as name from depot union select depot from listing where depot is not null");
    }

    private List<Choice> choices(String query) {
        return Choice.of(names.get(query).orElse(List.of()));
    }

    public <K, V> BackgroundCache<K, V> recent(Function<K, V> work) {
        return new BackgroundCache<>(
                work, () -> changes.get().round(), () -> changes.get().announce());
    }
}
