package io.fettle.feeds.read;

import io.fettle.common.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that one message or page held.
 *
 * @param faults why parts of it could not be read; the rest counts all the same
 */
public record Batch(List<Report> reports, List<String> faults) {
    public static Batch refused(String why) {
        return new Batch(List.of(), List.of(why));
    }

    public static Batch of(List<Batch> parts) {
        return new Batch(
                parts.stream().flatMap(it -> it.reports.stream()).toList(),
                parts.stream().flatMap(it -> it.faults.stream()).toList());
    }

    /** With a fault in place of the reports of each of those devices. */
    public Batch without(Set<String> devices, String why) {
        return new Batch(
                reports.stream().filter(it -> !devices.contains(it.device())).toList(),
                Stream.concat(
                                reports.stream()
                                        .map(Report::device)
                                        .filter(devices::contains)
                                        .distinct()
                                        .map(device -> "device " + Text.quoted(device) + " " + why),
                                faults.stream())
                        .toList());
    }

    /** With a fault for what the reports of those devices lack. */
    public Batch withLacksOf(Set<String> devices) {
        return new Batch(
                reports,
                Stream.concat(
                                faults.stream(),
                                reports.stream()
                                        .filter(it -> it.lacks() != null && devices.contains(it.device()))
                                        .map(it -> "device " + Text.quoted(it.device()) + " " + it.lacks()))
                        .toList());
    }

    /** Whether nothing of it could be read. A report that only lacks a meter was read. */
    public boolean refusedWhole() {
        return readings() == 0 && !faults.isEmpty() && reports.stream().allMatch(it -> it.lacks() == null);
    }

    public int readings() {
        return reports.stream().mapToInt(it -> it.readings().size()).sum();
    }

    /** The faults as one line. */
    public Optional<String> complaint() {
        return faults.stream().findFirst().map(first -> complaint(first, faults.size()));
    }

    public static String complaint(String first, int faults) {
        return faults == 1 ? first : first + " (and " + (faults - 1) + " more)";
    }
}
