package io.fettle.gateway.page.classes;

import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.editor.Fold;
import io.fettle.gateway.page.editor.FormMeters;
import io.fettle.gateway.page.editor.Input;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A class's form, in the order in which its editor asks.
 *
 * @param ownClock the machine's own policy; empty where it has items, and that is among the folds
 */
public record ClassDraft(
        PageForm form, List<Input> basics, List<ItemRow> items, List<Input> ownClock, List<Fold> folds) {
    static final List<String> OWN_CLOCK = List.of("policy", "costs", "lifetime", "baseline");

    private static final List<String> BASICS = List.of("usageUnit", "currency", "usagePerDay", "timeZone");
    private static final List<String> SHARED = List.of("meters", "visit");
    private static final List<String> FAULTS = List.of("faultRules");
    private static final List<String> HIRE = List.of("downtimeCostPerDay", "fieldService", "returnCheck");

    static ClassDraft of(ClassForm edited) {
        PageForm form = edited.form();
        List<Input> inputs = Input.without(edited.inputs(), unusedMeterFields("", form));
        List<Input> own = picked(inputs, OWN_CLOCK);
        Set<String> placed = Stream.of(BASICS, SHARED, HIRE, FAULTS, OWN_CLOCK, List.of("name"))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<Input> rest = Input.without(inputs, placed).stream()
                .sorted(Comparator.comparing(it -> !it.members().isEmpty()))
                .toList();
        boolean hasItems = !edited.rows().isEmpty();
        List<Fold> folds = new ArrayList<>();
        folds.add(Fold.of("shared", "Other meters, and the cost of a stop", picked(inputs, SHARED), hasItems, form));
        if (hasItems) {
            boolean hasOwnWork = !form.value("policy.type").equals("run-to-failure");
            folds.add(Fold.of(
                    "own-clock", "The machine as a whole: work and failures that name no item", own, hasOwnWork, form));
        }
        folds.add(Fold.of(
                "hire", "On hire: standstill, field service and return checks", picked(inputs, HIRE), false, form));
        folds.add(Fold.of(
                "faults",
                "Fault codes: which to ignore, and which call for a repair",
                picked(inputs, FAULTS),
                false,
                form));
        folds.add(Fold.of("rest", "Limits, workshop times, tasks, learning and sensors", rest, false, form));
        return new ClassDraft(
                form,
                picked(inputs, BASICS),
                edited.rows().stream()
                        .map(it -> ItemRow.of(it, unusedMeterFields(it.field(""), form)))
                        .toList(),
                hasItems ? List.of() : own,
                folds);
    }

    public boolean hasRoom() {
        return items.size() < ClassForm.MOST_ROWS;
    }

    /** What the form was refused for, under the labels that lead to the field. Empty if it was not. */
    public String complaint() {
        return Stream.concat(
                        items.stream()
                                .flatMap(row -> complaintIn(Stream.concat(
                                                row.inputs().stream(),
                                                Stream.ofNullable(row.more()).flatMap(it -> it.inputs().stream())))
                                        .map(it -> row.title() + " › " + it)
                                        .stream()),
                        complaintIn(Stream.of(
                                                basics.stream(),
                                                ownClock.stream(),
                                                folds.stream().flatMap(it -> it.inputs().stream()))
                                        .flatMap(it -> it))
                                .stream())
                .findFirst()
                .or(() -> about("id", "The name"))
                .or(() -> about("items", "The items"))
                .orElseGet(form::complaint);
    }

    private Optional<String> complaintIn(Stream<Input> inputs) {
        return inputs.flatMap(input -> about(input.name(), input.label() + ": this")
                        .or(() -> complaintIn(input.members().stream()).map(it -> input.label() + " › " + it))
                        .stream())
                .findFirst();
    }

    private Optional<String> about(String field, String subject) {
        return Optional.of(form.fault(field))
                .filter(it -> !it.isEmpty())
                .map(it -> subject + " " + it + (it.endsWith("?") ? "" : "."));
    }

    /** A class with one meter is not asked which. */
    private static Set<String> unusedMeterFields(String prefix, PageForm form) {
        String limits = prefix + "limits.meters";
        boolean needed = new FormMeters(form).hasOthers()
                || form.text(prefix + "meter").isPresent()
                || form.text(limits + "[0].usage").isPresent()
                || !form.fault(limits).isEmpty();
        return needed ? Set.of() : Set.of(prefix + "meter", limits, limits + "[0].usage", limits + "[0].id");
    }

    private static List<Input> picked(List<Input> inputs, List<String> names) {
        return names.stream()
                .flatMap(name -> inputs.stream().filter(it -> it.name().equals(name)))
                .toList();
    }
}
