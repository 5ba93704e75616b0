package io.fettle.domain.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.domain.access.UserRole;
import io.fettle.domain.alert.Alert;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * All the alerts that wait for one person, as one message.
 *
 * @param groups one for each kind
 */
public record AlertLetter(UserRole reader, List<Group> groups) {
    /** @param first at most {@link Letter#MOST_LINES} of the {@code count} */
    public record Group(Alert.Kind kind, long count, List<Waiting> first) {}

    /** @param over whether it has cleared while it waited */
    public record Waiting(Alert.Matter matter, boolean over) {}

    public Letter write() {
        long count = groups.stream().mapToLong(Group::count).sum();
        int linesEach = Letter.MOST_LINES / groups.size();
        List<Letter.Part> parts = groups.stream()
                .map(group -> new Letter.Part(
                        heading(group.kind()),
                        group.first().stream().limit(linesEach).map(this::line).toList(),
                        Math.max(0, group.count() - linesEach)))
                .toList();
        Alert.Matter first = groups.get(0).first().get(0).matter();
        return count == 1
                ? new Letter(first.summary(), parts, path(first))
                : new Letter(
                        count + " alerts: "
                                + parts.stream()
                                        .map(it -> it.heading().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(", ")),
                        parts,
                        "/");
    }

    private String line(Waiting alert) {
        String detail = alert.matter().detail();
        return (alert.over() ? "No longer so: " : "")
                + alert.matter().summary()
                + (detail == null || reader == UserRole.LESSEE ? "" : " " + detail);
    }

    private static String heading(Alert.Kind kind) {
        return switch (kind) {
            case BREAKDOWN -> "Breakdowns";
            case AT_RISK -> "Machines at risk";
            case MANDATORY_ITEM -> "Mandatory items";
            case BOOKING -> "Bookings in trouble";
            case FEED -> "Failing feeds";
            case FIT -> "Fits to approve";
        };
    }

    private String path(Alert.Matter matter) {
        String page = switch (matter.kind()) {
            case FEED -> "/feed?id=";
            case FIT -> "/class?id=";
            case BOOKING -> "/hires?asset=";
            case BREAKDOWN, AT_RISK, MANDATORY_ITEM ->
                reader == UserRole.LESSEE
                        ? "/my-asset?id="
                        : reader == UserRole.MECHANIC ? "/machine?id=" : "/asset?id=";
        };
        return page + URLEncoder.encode(matter.subject(), UTF_8);
    }
}
