package io.fettle.imports.files;

import io.fettle.common.time.Days;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.FileDate;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The assets of a file, each with its first and its last row: to register the new ones, and to retire those that are long gone. */
final class FileAssets {
    /** Where the user has given no number of years, the report counts by this one. */
    static final double YEARS_TO_OFFER = 2;

    private static final double DAYS_A_YEAR = 365.25;

    private final AssetDirectory fleet;
    private final Map<String, RowEvent> newcomers = new LinkedHashMap<>();
    private final Map<String, Last> lasts = new LinkedHashMap<>();
    private Instant end = Instant.MIN;

    private record Last(
            AssetDirectory.ClassFacts assetClass, @Nullable FileDate when, Instant time) {}

    FileAssets(AssetDirectory fleet) {
        this.fleet = fleet;
    }

    void add(RowEvent fact) {
        RowEvent first = newcomers.get(fact.assetId());
        if (first == null ? fleet.known(fact.assetId()).isEmpty() : fact.time().isBefore(first.time())) {
            newcomers.put(
                    fact.assetId(),
                    fact.saying(EventData.AssetRegistered.in(fact.assetClass().id())));
        }
        Last last = lasts.get(fact.assetId());
        if (last == null || fact.time().isAfter(last.time())) {
            lasts.put(fact.assetId(), new Last(fact.assetClass(), fact.when(), fact.time()));
            end = fact.time().isAfter(end) ? fact.time() : end;
        }
    }

    int count() {
        return lasts.size();
    }

    Collection<RowEvent> registrations() {
        return newcomers.values();
    }

    /** Of each asset whose last row is so long before the file's last, just after that row. */
    Stream<RowEvent> retirements(double years) {
        return lasts.entrySet().stream()
                .filter(it -> Days.between(it.getValue().time(), end) > years * DAYS_A_YEAR)
                .map(it -> new RowEvent(
                                it.getKey(),
                                it.getValue().assetClass(),
                                it.getValue().when(),
                                it.getValue().time().plusSeconds(1),
                                new EventData.AssetRetired(null))
                        .as(RowEvent.Use.IF_LAST));
    }

    /** How many of the new ones are long gone, by all that the file says. */
    long newButGone() {
        return retirements(YEARS_TO_OFFER)
                .filter(it -> newcomers.containsKey(it.assetId()))
                .count();
    }
}
