package io.fettle.gateway.page.hires;

import io.fettle.gateway.assets.SwapFinder;
import io.fettle.gateway.page.BackgroundCache;
import io.fettle.gateway.page.Overview;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The machines that pages offer in place of others. Quoting a class can take longer than a page may. */
@Singleton
public class SwapOffers {
    private static final Duration TIME = Duration.ofSeconds(3);

    private final BackgroundCache<List<HireRow>, List<SwapFinder.Offers>> found;

    SwapOffers(Overview overview, SwapFinder finder) {
        found = overview.recent(rows -> rows.stream()
                .map(it -> finder.find(it.assetId(), it.hire(), TIME.dividedBy(rows.size())))
                .toList());
    }

    /** For each of those hires. Empty while they are first being worked out. */
    public Optional<List<SwapFinder.Offers>> of(List<HireRow> rows) {
        return rows.isEmpty() ? Optional.of(List.of()) : found.get(rows);
    }
}
