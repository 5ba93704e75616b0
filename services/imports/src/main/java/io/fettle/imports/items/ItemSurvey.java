package io.fettle.imports.items;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Is shown each failure and job of a file, and then reports on their items. Its memory does not grow with the file. */
public final class ItemSurvey {
    private static final int MOST_LACKING = 200;

    /** @param endsLife whether it is a replacement or a major failure */
    public record Row(long line, String classId, Finding finding, String description, double cost, boolean endsLife) {}

    private record Name(String classId, String name, boolean kept) {}

    private final ItemChoices choices;
    private final Map<String, ItemNames> classes = new TreeMap<>();
    private final Map<Finding.Basis, Long> counts = new EnumMap<>(Finding.Basis.class);
    private final Map<Name, Long> lacking = new LinkedHashMap<>();
    private final Examples examples = new Examples();
    private final OpenDescriptions open = new OpenDescriptions();
    private long wholeMachine;

    public ItemSurvey(ItemChoices choices) {
        this.choices = choices;
    }

    /** @param names those of the row's class */
    public void add(Row row, ItemNames names) {
        Finding finding = row.finding();
        if (names.isEmpty() && finding.equals(Finding.NONE)) {
            return;
        }
        classes.putIfAbsent(row.classId(), names);
        counts.merge(finding.basis(), 1L, Long::sum);
        if (finding.lacking() != null) {
            var name = new Name(row.classId(), finding.lacking(), finding.item() != null);
            if (lacking.size() < MOST_LACKING || lacking.containsKey(name)) {
                lacking.merge(name, 1L, Long::sum);
            }
        }
        boolean unconfirmed = finding.basis() == Finding.Basis.UNCONFIRMED;
        wholeMachine += finding.item() == null && row.endsLife() && !names.isEmpty() ? 1 : 0;
        String words = Descriptions.key(row.description());
        if (words.isEmpty() || names.isEmpty()) {
            return;
        }
        if (unconfirmed) {
            open.add(row.classId(), row.description(), words, row.line(), row.cost());
        } else if (finding.lacking() == null) {
            examples.add(words, requireNonNullElse(finding.item(), Suggester.NO_ITEM));
        }
    }

    /** By id, the names for people of the items of the file's classes. */
    public Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        classes.values().forEach(it -> it.labels().forEach(labels::putIfAbsent));
        return labels;
    }

    /** Absent where neither the file nor its classes have items. */
    public Optional<ItemReport> report() {
        if (classes.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ItemReport(
                count(Finding.Basis.COLUMN),
                count(Finding.Basis.CONFIRMATION),
                count(Finding.Basis.RULE),
                count(Finding.Basis.UNCONFIRMED),
                wholeMachine,
                lacking.entrySet().stream()
                        .map(it -> new ItemReport.Lacking(
                                it.getKey().classId(),
                                it.getKey().name(),
                                it.getValue(),
                                it.getKey().kept()))
                        .sorted(Comparator.comparingLong(it -> -it.rows()))
                        .toList(),
                suggestions()));
    }

    private List<ItemReport.Suggestion> suggestions() {
        List<OpenDescriptions.Open> costliest = open.costliest(ItemReport.MOST_SUGGESTIONS);
        if (costliest.isEmpty()) {
            return List.of();
        }
        addConfirmations();
        labels().forEach((id, label) -> examples.add(Descriptions.key(label), id));
        var suggester = new Suggester(examples.all());
        boolean taught = count(Finding.Basis.COLUMN) + count(Finding.Basis.RULE) > 0
                || !choices.allConfirmed().isEmpty();
        List<ItemReport.Suggestion> suggestions = new ArrayList<>();
        for (OpenDescriptions.Open it : costliest) {
            Optional<Suggester.Guess> guess = suggester
                    .guess(
                            Descriptions.key(it.text()),
                            requireNonNull(classes.get(it.classId())).labels()::containsKey)
                    .filter(found -> taught || !found.doubtful());
            suggestions.add(new ItemReport.Suggestion(
                    it.text(),
                    it.classId(),
                    it.line(),
                    it.rows(),
                    Figures.money(it.cost()),
                    guess.map(Suggester.Guess::item)
                            .filter(item -> !item.equals(Suggester.NO_ITEM))
                            .orElse(null),
                    guess.map(Suggester.Guess::doubtful).orElse(true)));
        }
        return suggestions;
    }

    /** What was confirmed in earlier files teaches too. */
    private void addConfirmations() {
        for (ItemChoices.Entry entry : choices.allConfirmed()) {
            String words = Descriptions.key(entry.text());
            String item = entry.item();
            if (item == null) {
                examples.add(words, Suggester.NO_ITEM);
            } else {
                classes.values().stream()
                        .map(names -> names.meant(item))
                        .filter(meant -> meant.size() == 1)
                        .findFirst()
                        .ifPresent(meant -> examples.add(words, meant.get(0)));
            }
        }
    }

    private long count(Finding.Basis basis) {
        return counts.getOrDefault(basis, 0L);
    }
}
