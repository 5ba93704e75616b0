package io.fettle.gateway.assets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.forecast.MissionQuote;
import io.fettle.domain.forecast.Quoting;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.Rental;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.AssetSearch;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the machines that could take a hire over: those of the same class that are available, and free for the rest of it. */
@Singleton
public class SwapFinder {
    /** What is taken to be left of a hire with no known end. */
    public static final int OPEN_ENDED_DAYS = 7;

    private static final int MOST_COMPARED = 500;
    private static final int OFFERED = 5;

    /** @param quote absent where the class lacks what a quote takes */
    public record Offer(
            String assetId,
            String name,
            @Nullable String depot,
            String currency,
            @Nullable MissionQuote quote) {}

    /** @param partial whether the class had more machines than could be compared */
    public record Offers(List<Offer> cheapest, boolean partial) {}

    private final Database database;
    private final Subjects subjects;

    SwapFinder(Database database, Subjects subjects) {
        this.database = database;
        this.subjects = subjects;
    }

    /** The machine's own depot is looked at first, in case the time runs out. */
    public Offers find(String assetId, Rental hire, Duration time) {
        Optional<PlanningSubject> machine = subjects.find(assetId);
        Optional<QuoteRequest> request = machine.flatMap(it -> restOf(hire, it));
        if (request.isEmpty()) {
            return new Offers(List.of(), false);
        }
        TrackedAsset asset = machine.orElseThrow().asset();
        List<String> ids = Stream.concat(
                        Stream.ofNullable(asset.depot()).flatMap(it -> idsOf(asset, it)), idsOf(asset, null))
                .distinct()
                .filter(it -> !it.equals(assetId))
                .toList();
        Map<String, Plan> barring = subjects.barring(ids);
        Map<String, List<CurrentOrder>> orders = subjects.ordersOf(ids);
        List<Offer> offers = new ArrayList<>();
        List<String> unreached = subjects.forEach(ids, new WorkBudget(time), other -> {
            if (Availability.of(other.asset(), barring).isAvailable()) {
                offer(other, orders.getOrDefault(other.asset().id(), List.of()), request.get())
                        .ifPresent(offers::add);
            }
        });
        offers.sort(Comparator.comparing(Offer::quote, Comparator.nullsLast(Adviser.CHEAPEST_FIRST)));
        return new Offers(offers.stream().limit(OFFERED).toList(), !unreached.isEmpty() || ids.size() >= MOST_COMPARED);
    }

    private Stream<String> idsOf(TrackedAsset like, @Nullable String depot) {
        return database
                .transaction(sql ->
                        new AssetSearch(sql).byId(like.classId(), depot, AssetStatus.IN_SERVICE, "", MOST_COMPARED + 1))
                .stream()
                .map(AssetSearch.Found::id);
    }

    private static Optional<QuoteRequest> restOf(Rental hire, PlanningSubject machine) {
        Instant now = machine.now();
        if (hire.knownEnd(now).isPresent()) {
            return hire.restAt(now)
                    .filter(it -> it.endsAt().isAfter(now))
                    .map(it ->
                            new QuoteRequest(Math.max(1e-9, it.duration()), it.severity(), it.startsAt(), it.endsAt()));
        }
        double perDay = Optional.ofNullable(machine.asset().pace().usagePerDay())
                .filter(it -> it > 1e-9)
                .or(() -> Optional.ofNullable(machine.spec().usagePerDay()))
                .orElse(1.0);
        return Optional.of(new QuoteRequest(
                perDay * OPEN_ENDED_DAYS, machine.asset().severity(), now, Days.after(now, OPEN_ENDED_DAYS)));
    }

    private static Optional<Offer> offer(PlanningSubject other, List<CurrentOrder> orders, QuoteRequest request) {
        if (!requireNonNull(request.endsAt()).isAfter(other.now()) || !Adviser.isFree(other, request.booking(other))) {
            return Optional.empty();
        }
        MissionQuote quote;
        try {
            quote = Quoting.of(other, orders, request.booking(other));
        } catch (InvalidField unpriced) {
            quote = null;
        }
        TrackedAsset asset = other.asset();
        return Optional.of(new Offer(
                asset.id(),
                requireNonNullElse(asset.name(), asset.id()),
                asset.depot(),
                other.spec().currency(),
                quote));
    }
}
