package io.fettle.gateway.forecast;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.model.Require;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.Depots;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out what a depot would save with another number of bays or vans. */
@Singleton
public class BayAdviser {
    private final Database database;
    private final Depots depots;
    private final HeavyWork heavy;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    BayAdviser(Database database, Depots depots, HeavyWork heavy, Clock clock) {
        this.database = database;
        this.depots = depots;
        this.heavy = heavy;
        this.clock = clock;
    }

    /** With neither number, it is for one more bay. */
    public BayAdvice advise(String id, Optional<Integer> otherBays, Optional<Integer> otherVans) {
        DepotSpec spec = depots.require(id).spec();
        boolean keepsBays = otherBays.isEmpty() && otherVans.isPresent();
        if (!keepsBays && spec.capacity().isEmpty()) {
            throw new Conflict("The depot has no bays defined, and so no limit that another would lift.");
        }
        int other = otherBays.orElse(spec.capacity().orElse(0) + (keepsBays ? 0 : 1));
        Require.between("bays", other, keepsBays ? 0 : 1, DepotSpec.MOST_BAYS);
        int vans = otherVans.orElse(spec.vanCount());
        Require.between("vans", vans, 0, DepotSpec.MOST_BAYS);
        return heavy.run(() -> {
            Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
            var jobs = database.snapshot(sql -> {
                var read = new Candidates(sql, classes, now);
                return Stream.concat(read.orderedAt(id).stream(), read.comingTo(id, now.plus(BayAdvice.AHEAD)).stream())
                        .toList();
            });
            return BayAdvice.of(id, spec, other, vans, jobs, now);
        });
    }
}
