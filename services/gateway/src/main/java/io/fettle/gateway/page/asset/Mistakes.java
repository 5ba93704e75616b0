package io.fettle.gateway.page.asset;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Digest;
import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.http.PageForm;
import io.fettle.store.history.EventLookup;
import io.fettle.store.history.HistoryItem;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Retracts, restores and replaces an asset's events. Each new event's id follows from its target and from how often that has been
 * retracted, so a form that is sent twice counts once, and an event can be retracted again after it was restored.
 */
record Mistakes(EventLookup history, Instant now) {
    /** All corrections of one event have ids under this and a digest of that event's key. */
    private static final String CORRECTION = "correction/";

    static boolean isCorrection(HistoryItem item) {
        return item.source().equals(EventForms.SOURCE) && item.id().startsWith(CORRECTION);
    }

    HistoryItem require(PageForm form) {
        return history.find(new Event.Key(identity(form, "source"), identity(form, "event")))
                .orElseThrow(() -> new NotFound("The asset has no such event."));
    }

    Recording retract(PageForm form) {
        HistoryItem item = require(form);
        if (item.retracted()) {
            return new Recording(List.of(), "It is retracted already.");
        }
        if (item.data() instanceof EventData.EventRetracted undone) {
            return history.find(new Event.Key(undone.source(), undone.id()))
                    .filter(HistoryItem::retracted)
                    .map(this::restore)
                    .orElseGet(() -> Recording.of(List.of(retraction(item))));
        }
        if (item.data() instanceof EventData.AssetRegistered
                && standingRegistrations().size() == 1) {
            form.confirm(
                    List.of(
                            "Without its registration the asset is deleted, until you restore it. To mend a mistake in it, press Correct."));
        }
        return new Recording(List.of(retraction(item)), "Retracted. The plan follows in a moment.");
    }

    /** Whichever other version of it stands is retracted, so that it counts once. */
    Recording restore(HistoryItem item) {
        if (!item.retracted()) {
            return new Recording(List.of(), "It counts already.");
        }
        List<HistoryItem> rivals =
                versionsOf(item).filter(it -> !it.retracted()).toList();
        return new Recording(
                Stream.concat(standingRetractionsOf(item), rivals.stream())
                        .map(this::retraction)
                        .toList(),
                rivals.isEmpty()
                        ? "Restored. The plan follows in a moment."
                        : "Restored, in place of its other version. The plan follows in a moment.");
    }

    /** The new event comes first, so that an asset is never without a registration. */
    Recording replace(HistoryItem item, Instant time, EventData corrected) {
        String id = familyOf(item) + "/" + retraction(item).id();
        return new Recording(
                List.of(
                        new Event(EventForms.SOURCE, id, history.assetId(), time, corrected).notAheadOf(now),
                        retraction(item, id + "/retracts")),
                "Corrected. The plan follows in a moment.");
    }

    /** No event is lost: they count again once a registration does. */
    Recording deleteAsset() {
        return new Recording(
                standingRegistrations().stream().map(this::retraction).toList(),
                "The asset is deleted. Its orders are cancelled in a moment.");
    }

    /** Restores the registrations that were retracted last. */
    Recording restoreAsset() {
        if (!standingRegistrations().isEmpty()) {
            return new Recording(List.of(), "It is not deleted.");
        }
        TreeMap<Instant, List<HistoryItem>> byTime = history.registrations().stream()
                .collect(Collectors.groupingBy(
                        it -> standingRetractionsOf(it).map(HistoryItem::time).reduce(Instant.MIN, Days::latest),
                        TreeMap::new,
                        Collectors.toList()));
        if (byTime.isEmpty()) {
            throw new Conflict("The asset has never been registered. Add it on the Fleet page.");
        }
        return new Recording(
                byTime.lastEntry().getValue().stream()
                        .flatMap(this::standingRetractionsOf)
                        .map(this::retraction)
                        .toList(),
                "The asset is restored. Its plan follows in a moment.");
    }

    private static String identity(PageForm form, String field) {
        Text.requireAtMost(field, form.value(field), Event.LONGEST_IDENTITY);
        return form.value(field);
    }

    private List<HistoryItem> standingRegistrations() {
        return history.registrations().stream().filter(it -> !it.retracted()).toList();
    }

    private Stream<HistoryItem> standingRetractionsOf(HistoryItem item) {
        return history.retractionsOf(item.key()).stream().filter(it -> !it.retracted());
    }

    /** Its corrections, and what they have replaced. */
    private Stream<HistoryItem> versionsOf(HistoryItem item) {
        return item.data() instanceof EventData.EventRetracted
                ? Stream.empty()
                : history.under(new Event.Key(EventForms.SOURCE, familyOf(item))).stream()
                        .map(it -> it.data() instanceof EventData.EventRetracted named
                                ? new Event.Key(named.source(), named.id())
                                : it.key())
                        .distinct()
                        .flatMap(it -> history.find(it).stream());
    }

    private static String familyOf(HistoryItem item) {
        return CORRECTION
                + (isCorrection(item)
                        ? StringUtils.substringBefore(item.id().substring(CORRECTION.length()), '/')
                        : digest(item, 0));
    }

    private Event retraction(HistoryItem item) {
        return retraction(item, digest(item, history.retractionsOf(item.key()).size()));
    }

    private Event retraction(HistoryItem item, String id) {
        return new Event(
                EventForms.SOURCE,
                id,
                history.assetId(),
                now,
                new EventData.EventRetracted(item.source(), item.id(), null));
    }

    private static String digest(HistoryItem item, int times) {
        return HexFormat.of().formatHex(Digest.of(item.source() + "\0" + item.id() + "\0" + times), 0, 16);
    }
}
