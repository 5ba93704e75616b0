package io.fettle.domain.asset;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * All that counts on an asset besides its own clock on its main meter. An item has only limits here.
 *
 * @param items less those that the asset goes without
 * @param itemJobs how many jobs and registrations have named an item
 */
public record OtherClocks(List<TrackedMeter> meters, List<TrackedItem> items, int itemJobs, List<MeterLimit> limits) {
    public static final OtherClocks NONE = new OtherClocks(List.of(), List.of(), 0, List.of());

    public Optional<TrackedItem> item(String id) {
        return items.stream().filter(it -> it.id().equals(id)).findFirst();
    }

    /** After a replacement of this clock, and so of all its items. */
    OtherClocks replacedAt(Instant time) {
        return new OtherClocks(
                meters,
                items.stream()
                        .map(item -> item.changed(it -> it.replacedAt(time)))
                        .toList(),
                itemJobs,
                limits.stream()
                        .map(it -> new MeterLimit(
                                it.meter(), it.most(), it.meter().counted().usage() + it.most()))
                        .toList());
    }

    OtherClocks booked(Booking more) {
        return new OtherClocks(
                meters,
                items.stream()
                        .map(item ->
                                item.perUnit() > 0 ? item.changed(it -> it.booked(more.scaled(item.perUnit()))) : item)
                        .toList(),
                itemJobs,
                limits);
    }
}
