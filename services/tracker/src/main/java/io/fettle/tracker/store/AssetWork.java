package io.fettle.tracker.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.asset.Step;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.event.EventType;
import io.fettle.platform.text.Text;
import io.fettle.tracker.life.AgeingRules;
import io.fettle.tracker.life.Entry;
import io.fettle.tracker.life.Recorded;
import io.fettle.tracker.life.Track;
import io.fettle.tracker.life.Tracking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One asset's way through a {@link Derivation}. A failure here stays with this asset. */
final class AssetWork {
    private static final Logger LOG = LoggerFactory.getLogger(AssetWork.class);

    private final AssetTable.Stored stored;
    private final Catalog catalog;
    private final List<Recorded> arrived;
    private final List<Recorded> flipped = new ArrayList<>();
    private List<String> classIds;
    private Instant from = Instant.MIN;
    private int firstNewStep;
    private Optional<Bookmark> bookmark = Optional.empty();

    /** The bookmark, if the work goes on from there and not from an earlier point. */
    private Optional<Bookmark> continued = Optional.empty();

    private @Nullable Entry founding;
    private @Nullable Tracking tracking;
    private @Nullable String failure;

    AssetWork(AssetTable.Stored stored, List<Recorded> arrived, Catalog catalog) {
        this.stored = stored;
        this.arrived = arrived.stream()
                .sorted(Comparator.comparing(it -> it.event().time()))
                .toList();
        this.catalog = catalog;
        this.classIds = stored.classIds();
    }

    String id() {
        return stored.id();
    }

    List<String> formerClassIds() {
        return stored.classIds();
    }

    List<Recorded> arrived() {
        return arrived;
    }

    int retractions() {
        return stored.retractions()
                + (int) arrived.stream()
                        .filter(it -> it.event().type() == EventType.EVENT_RETRACTED)
                        .count();
    }

    /** Notes an event that was retracted, restored or deleted. */
    void flip(Recorded event) {
        flipped.add(event);
    }

    /** The stored track, unless the rules of ageing have changed under it. One that cannot be read is made again too. */
    Optional<Track> standingTrack(AgeingRules rules) {
        bookmark = stored.bookmark()
                .filter(bytes -> stored.rules().equals(rules.of(classIds)))
                .flatMap(Bookmark.PACKING::unpack);
        return bookmark.map(Bookmark::track);
    }

    /** The earliest time at which the history has changed, unless it has only grown at its end. */
    Optional<Instant> rewrittenFrom(Track track) {
        return changes()
                .map(it -> it.event().time())
                .min(Instant::compareTo)
                .filter(time -> !flipped.isEmpty() || !time.isAfter(track.time()));
    }

    /** Whether a change may alter the class that the history starts in. */
    boolean touchesIdentity() {
        return changes().anyMatch(it -> it.entry().classId().isPresent());
    }

    /** @param steps those of the track, if it was aged under other laws */
    void resume(Track track, List<Step> steps) {
        from = track.time();
        firstNewStep = track.steps();
        continued = bookmark.filter(it ->
                it.track().time().equals(from) && rewrittenFrom(it.track()).isEmpty());
        try {
            tracking =
                    new Tracking(id(), track.isAgedUnder(catalog) ? track : track.agedUnder(catalog, steps), catalog);
        } catch (RuntimeException problem) {
            fail(problem);
        }
    }

    /** Prepares to start from nothing, and answers whether the asset is registered in a class that is defined. */
    boolean found(List<Recorded> identities) {
        classIds = identities.stream()
                .flatMap(it -> it.entry().classId().stream())
                .distinct()
                .sorted()
                .toList();
        if (identities.stream().anyMatch(it -> it.event().type() == EventType.ASSET_REGISTERED)) {
            founding = identities.stream()
                    .map(Recorded::entry)
                    .filter(it -> it.classId().flatMap(catalog::find).isPresent())
                    .findFirst()
                    .orElse(null);
        }
        return founding != null;
    }

    void add(Recorded event) {
        if (failure != null) {
            return;
        }
        try {
            if (tracking == null) {
                tracking = Tracking.starting(
                        id(), requireNonNull(founding), event.event().time(), catalog);
            }
            tracking.add(event);
        } catch (RuntimeException problem) {
            fail(problem);
        }
    }

    AssetTable.Update finish(AgeingRules rules) {
        if (tracking != null && failure == null) {
            try {
                return update(tracking.finish(), rules);
            } catch (RuntimeException problem) {
                fail(problem);
            }
        }
        AssetStatus status = failure == null ? AssetStatus.WAITING : AssetStatus.ERROR;
        return new AssetTable.Update(
                id(),
                status,
                requireNonNullElse(failure, awaited()),
                classIds,
                retractions(),
                "",
                Optional.of(new AssetTable.Outdated(id(), Instant.MIN, 0)),
                null);
    }

    private AssetTable.Update update(Tracking.Result result, AgeingRules rules) {
        List<Step> steps = result.steps();
        int kept = continued.map(it -> it.keptOf(steps)).orElse(0);
        boolean onlyAdds = continued
                .filter(it -> kept == it.openSteps().size() && !it.openFlags())
                .isPresent();
        Told now = Told.of(result.asset());
        Optional<Told> standing = continued
                .map(Bookmark::told)
                .filter(it -> onlyAdds && kept == steps.size() && !arrived.isEmpty() && it.covers(now))
                .filter(it -> arrived.stream().allMatch(event -> event.event().type() == EventType.METER_READ));
        return new AssetTable.Update(
                id(),
                result.asset().status(),
                null,
                result.classIds(),
                retractions(),
                rules.of(result.classIds()),
                onlyAdds ? Optional.empty() : Optional.of(new AssetTable.Outdated(id(), from, firstNewStep + kept)),
                new AssetTable.Derived(
                        result,
                        Bookmark.of(result, standing.orElse(now)),
                        steps.subList(kept, steps.size()),
                        standing.isPresent()));
    }

    private String awaited() {
        return classIds.stream()
                .filter(id -> catalog.find(id).isEmpty())
                .findFirst()
                .map(id -> "Its events are kept until the class " + Text.quoted(id) + " is defined.")
                .orElse("Its events are kept until it is registered.");
    }

    private void fail(RuntimeException problem) {
        failure = "Its ages cannot be derived: " + Text.why(problem);
        LOG.warn("Asset {}: {}", Text.quoted(id()), failure, problem instanceof InvalidField ? null : problem);
    }

    private Stream<Recorded> changes() {
        return Stream.concat(arrived.stream(), flipped.stream());
    }
}
