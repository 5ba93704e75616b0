package io.fettle.gateway.page.imports;

import io.fettle.common.text.Figures;
import io.fettle.gateway.page.Choice;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.imports.files.Field;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.items.Descriptions;
import io.fettle.imports.items.ItemChoices;
import io.fettle.imports.items.ItemReport;
import io.fettle.imports.table.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The part of a preview in which rows are given their items.
 *
 * @param values the texts of the item column
 * @param moreSuggested how many fit the search and are not shown, as for {@code moreConfirmed}
 */
public record ItemPreview(
        boolean shown,
        List<String> summary,
        List<Question> values,
        List<Suggested> suggested,
        int moreSuggested,
        List<Question> confirmed,
        int moreConfirmed) {
    private static final int SHOWN = 50;
    private static final int MOST_VALUES = 150;
    private static final Choice WHOLE_MACHINE = new Choice(ItemForm.marked(null), "The machine as a whole");

    public record Suggested(Question question, long line, long rows, String cost, boolean doubtful) {}

    /** @param search words that the descriptions shown must hold */
    static ItemPreview of(Optional<FileImport> file, ItemChoices choices, AssetDirectory fleet, String search) {
        Optional<ItemReport> report = file.map(it -> it.report().items());
        List<Choice> items = choices(file.map(FileImport::itemLabels).orElse(Map.of()));
        List<String> sought = List.of(Descriptions.key(search).split(" ", -1));
        Predicate<String> fits = text -> sought.stream().allMatch(Descriptions.key(text)::contains);

        List<ItemReport.Suggestion> open = report.map(ItemReport::suggestions).orElse(List.of()).stream()
                .filter(it -> fits.test(it.text()))
                .toList();
        List<Suggested> suggested = new ArrayList<>();
        open.stream().limit(SHOWN).forEachOrdered(it -> suggested.add(suggested(suggested.size(), it, fleet)));

        List<ItemChoices.Entry> newestFirst = new ArrayList<>(choices.allConfirmed());
        newestFirst.removeIf(it -> !fits.test(it.text()));
        Collections.reverse(newestFirst);
        List<Question> confirmed = new ArrayList<>();
        newestFirst.stream()
                .limit(SHOWN)
                .forEachOrdered(it -> confirmed.add(new Question(
                        ItemForm.CONFIRMED,
                        confirmed.size(),
                        it.text(),
                        it.text(),
                        ItemForm.marked(it.item()),
                        Choice.after("Take it back", items))));
        return new ItemPreview(
                report.isPresent() || !choices.isEmpty(),
                report.map(ItemReport::inWords).orElse(List.of()),
                values(file.map(it -> it.texts(Field.ITEM)).orElse(List.of()), choices, items),
                suggested,
                open.size() - suggested.size(),
                confirmed,
                newestFirst.size() - confirmed.size());
    }

    /** Whether the choices must be saved under a name before the import, so that what is confirmed is kept. */
    public boolean needsName() {
        return !confirmed.isEmpty();
    }

    List<Question> questions() {
        return Stream.concat(values.stream(), confirmed.stream()).toList();
    }

    private static Suggested suggested(int index, ItemReport.Suggestion it, AssetDirectory fleet) {
        AssetDirectory.ClassFacts assetClass = fleet.findClass(it.classId()).orElseThrow();
        return new Suggested(
                new Question(
                        ItemForm.SUGGESTED,
                        index,
                        it.text(),
                        it.text(),
                        it.item() == null && it.doubtful() ? "" : ItemForm.marked(it.item()),
                        Choice.after(
                                "Not known", choices(fleet.itemsOf(assetClass).labels()))),
                it.line(),
                it.rows(),
                Figures.number(it.cost()) + " " + assetClass.currency(),
                it.doubtful());
    }

    private static List<Question> values(List<String> texts, ItemChoices choices, List<Choice> items) {
        Map<String, String> spellings = new LinkedHashMap<>();
        Map<String, String> chosen = new LinkedHashMap<>();
        texts.forEach(it -> spellings.put(Names.folded(it), it));
        for (ItemChoices.Entry it : choices.allValues()) {
            spellings.put(Names.folded(it.text()), it.text());
            chosen.putIfAbsent(Names.folded(it.text()), ItemForm.marked(it.item()));
        }
        List<Question> values = new ArrayList<>();
        spellings.entrySet().stream()
                .limit(MOST_VALUES)
                .forEachOrdered(it -> values.add(new Question(
                        ItemForm.VALUE,
                        values.size(),
                        it.getValue(),
                        "“" + it.getValue() + "”",
                        chosen.getOrDefault(it.getKey(), ""),
                        Choice.after("As it is written", items))));
        return values;
    }

    private static List<Choice> choices(Map<String, String> labels) {
        return Stream.concat(
                        labels.entrySet().stream().map(it -> new Choice(ItemForm.marked(it.getKey()), it.getValue())),
                        Stream.of(WHOLE_MACHINE))
                .toList();
    }
}
