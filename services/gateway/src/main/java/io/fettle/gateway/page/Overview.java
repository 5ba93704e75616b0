package io.fettle.gateway.page;

import io.fettle.gateway.forecast.Forecasts;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.live.LiveUpdates;
import io.fettle.gateway.view.Forecast;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.fleet.Scope;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What several pages show of the whole fleet. */
@Singleton
public final class Overview {

    private static final int MOST_OFFERED = 1000;

    private final Classes classes;
    private final Instance<LiveUpdates> changes;
    private final BackgroundCache<Question, Forecast> forecasts;
    private final BackgroundCache<Named, List<String>> names;

    private enum Named {
        DEPOTS,
        LESSEES,
        KNOWN_LESSEES
    }

    private record Question(Scope scope, int months, boolean withParts) {}

    /** What the filters of a page offer. */
    public record Filters(List<Choice> classes, List<Choice> depots, List<Choice> lessees) {}

    Overview(Database database, Classes classes, Instance<LiveUpdates> changes, Clock clock) {
        this.changes = changes;
        this.classes = classes;
        var catalogs = new CatalogCache();

        forecasts = recent(asked -> database.snapshot(sql -> asked.withParts()
                ? Forecasts.of(sql, catalogs.current(sql), asked.scope(), asked.months(), clock.instant())
                : Forecasts.ofCosts(sql, catalogs.current(sql), asked.scope(), asked.months(), clock.instant())));
        names = recent(named -> database.transaction(sql -> switch (named) {
            case DEPOTS -> new ListingQueries(sql).depots();
            case LESSEES -> new ListingQueries(sql).lessees();
            case KNOWN_LESSEES ->
                new ListingQueries(sql)
                        .allLessees().stream().sorted().limit(MOST_OFFERED).toList();
        }));
    }

    /** The filters {@code class}, {@code depot} and {@code lessee} of a page's address. */
    public Scope scope(PageForm query) {
        Optional<String> classId = query.id("class");
        classId.ifPresent(id -> classes.require(id));
        return new Scope(null, classId.orElse(null), filter(query, "lessee"), filter(query, "depot"));
    }

    private static @Nullable String filter(PageForm query, String field) {
        return query.value(field).equals(Scope.NONE)
                ? Scope.NONE
                : query.id(field).orElse(null);
    }

    /** Empty while it is first being worked out. */
    public Optional<Forecast> forecast(Scope scope, int months) {
        return forecasts.get(new Question(scope, months, false));
    }

    /** The same with its parts. Where no class has items, it is the very same. */
    public Optional<Forecast> forecastWithParts(Scope scope, int months) {
        boolean anyItems = classes.catalog().classes().values().stream()
                .anyMatch(it -> !it.spec().allItems().isEmpty());
        return forecasts.get(new Question(scope, months, anyItems));
    }

    public Filters filters() {
        return new Filters(
                Choice.after("All classes", classes()),
                Choice.after("All depots", orNone("No depot", depots())),
                Choice.after("All lessees", orNone("No lessee", choices(Named.LESSEES))));
    }

    public List<Choice> classes() {
        return Choice.ofClasses(classes.catalog().classes().values());
    }

    /** Those that are defined, and those that assets only name. */
    public List<Choice> depots() {
        return choices(Named.DEPOTS);
    }

    /** For a field to offer: those that have a booking, an account or a token, or have had a hire. */
    public List<Choice> lessees() {
        return choices(Named.KNOWN_LESSEES);
    }

    private static List<Choice> orNone(String label, List<Choice> choices) {
        return Stream.concat(Stream.of(new Choice(Scope.NONE, label)), choices.stream())
                .toList();
    }

    private List<Choice> choices(Named named) {
        return Choice.of(names.get(named).orElse(List.of()));
    }

    public <K, V> BackgroundCache<K, V> recent(Function<K, V> work) {
        return new BackgroundCache<>(
                work, () -> changes.get().round(), () -> changes.get().announce());
    }
}
