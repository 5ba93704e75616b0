package io.fettle.domain.hire;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a machine may go out, and why not. That it is on hire or booked is another matter. */
public record Availability(List<Bar> bars) {
    public enum Kind {
        RETIRED,
        OUT_OF_SERVICE,
        DOWN,
        MANDATORY_ITEM,
        HELD,
        RETURN_CHECK
    }

    /**
     * One thing that keeps it in.
     *
     * @param reason a sentence
     */
    public record Bar(Kind kind, String reason, @Nullable Instant since) {}

    /** @param plans by asset; only those are needed that say that the machine must not work */
    public static Availability of(TrackedAsset asset, Map<String, Plan> plans) {
        if (asset.status() == AssetStatus.RETIRED) {
            return new Availability(List.of(new Bar(Kind.RETIRED, "It is retired.", null)));
        }
        List<Bar> bars = new ArrayList<>();
        Optional.ofNullable(asset.breakdown())
                .ifPresent(it -> bars.add(
                        new Bar(Kind.OUT_OF_SERVICE, "A major failure has taken it out of service.", it.at())));
        Stoppages stoppages = asset.stoppages();
        List<Stoppages.Down> failures =
                stoppages.down().stream().filter(it -> it.code() == null).toList();
        failures.stream()
                .findFirst()
                .ifPresent(first -> bars.add(new Bar(
                        Kind.DOWN,
                        failures.size() == 1
                                ? "It is down until its failure is repaired."
                                : "It is down until its " + failures.size() + " failures are repaired.",
                        first.since())));
        List<Stoppages.Down> faults =
                stoppages.down().stream().filter(it -> it.code() != null).toList();
        faults.stream()
                .findFirst()
                .ifPresent(first -> bars.add(new Bar(
                        Kind.DOWN,
                        "It is down until the fault " + first.code()
                                + (faults.size() == 1 ? " is" : " and " + (faults.size() - 1) + " more are")
                                + " repaired.",
                        first.since())));
        Stream.ofNullable(plans.get(asset.id()))
                .flatMap(it -> it.allItems().stream())
                .filter(it -> it.flags().contains(Plan.Flag.MUST_NOT_WORK))
                .forEach(it -> bars.add(new Bar(
                        Kind.MANDATORY_ITEM, it.name() + " is mandatory, and is overdue or has failed.", null)));
        Optional.ofNullable(stoppages.held())
                .ifPresent(it -> bars.add(new Bar(Kind.HELD, heldFor(it.reason()), it.since())));
        Optional.ofNullable(stoppages.unchecked())
                .ifPresent(it -> bars.add(
                        new Bar(Kind.RETURN_CHECK, "It awaits its check after " + it.missionId() + ".", it.since())));
        return new Availability(List.copyOf(bars));
    }

    private static String heldFor(@Nullable String reason) {
        return reason == null || reason.isBlank()
                ? "A planner holds it."
                : "A planner holds it: " + reason.strip().replaceFirst("(?<![.!?])$", ".");
    }

    public boolean isAvailable() {
        return bars.isEmpty();
    }

    public boolean has(Kind kind) {
        return bars.stream().anyMatch(it -> it.kind() == kind);
    }

    /** Every reason, as one paragraph. */
    public String why() {
        return bars.stream().map(Bar::reason).collect(Collectors.joining(" "));
    }
}
