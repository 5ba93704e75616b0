package io.fettle.gateway.page.imports;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.imports.files.Contents;
import io.fettle.imports.files.EarlierRows;
import io.fettle.imports.files.Field;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.ImportReport;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.files.Meaning;
import io.fettle.imports.files.RowChanges;
import io.fettle.imports.files.RowEvent;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * How an uploaded file is read under a mapping, and the choices that would correct that.
 *
 * @param sample the file's first rows as they are, under its headers
 * @param report absent if the file cannot be read as a whole, as {@code obstacle} then says
 */
public record ImportPreview(
        PageForm form,
        List<String> headers,
        List<List<String>> sample,
        @Nullable ImportReport report,
        String obstacle,
        List<Line> lines,
        List<Pick> columns,
        List<Pick> keywords,
        List<Question> classes,
        ItemPreview items,
        MeterForm meters,
        SignalForm signals) {
    private static final int SAMPLED = 5;
    private static final int MOST_COLUMNS = 200;
    private static final int ROWS_SHOWN = 20;

    public record Line(long number, String assetId, String when, String what) {}

    /** @param text the keyword that it is about, as the form sends it back */
    public record Pick(String name, String label, List<Choice> choices, String textName, String text) {}

    static ImportPreview of(
            java.nio.file.Path file,
            Mapping given,
            AssetDirectory fleet,
            EarlierRows earlier,
            Instant now,
            String search)
            throws IOException {
        Mapping mapping = given;
        List<String> headers = List.of();
        List<List<String>> sample = List.of();
        ImportReport report = null;
        List<Line> lines = List.of();
        Map<String, FileImport.Keyword> keywords = new LinkedHashMap<>();
        String obstacle = "";
        Optional<FileImport> checked = Optional.empty();
        try {
            Table table = given.tableIn(file, Wording.PAGE);
            mapping = given.forTable(table);
            headers = table.headers().stream()
                    .limit(MOST_COLUMNS)
                    .map(it -> StringUtils.left(it, Text.LONGEST_ID))
                    .toList();
            sample = sample(table, headers.size());
            var read = new FileImport(table, mapping, fleet, now, FileImport.Progress.UNSEEN);
            checked = Optional.of(read);
            report = read.compare(earlier);
            lines = read.preview().stream()
                    .map(it -> line(it, read.itemLabels()))
                    .toList();
            read.keywords().forEach(it -> keywords.put(Names.folded(it.text()), it));
        } catch (InvalidField invalid) {
            obstacle = StringUtils.capitalize(Text.why(invalid));
        } catch (Conflict busy) {
            obstacle = Text.why(busy.reason());
        }
        obstacle = obstacle.isEmpty() || Strings.CS.endsWithAny(obstacle, ".", "?") ? obstacle : obstacle + ".";

        requireNonNullElse(mapping.values(), List.<Mapping.Value>of())
                .forEach(it -> keywords.putIfAbsent(
                        Names.folded(it.text()),
                        new FileImport.Keyword(
                                it.means() == Meaning.DONE ? Field.STATUS : Field.EVENT, it.text(), Optional.empty())));
        List<FileImport.Keyword> listed = List.copyOf(keywords.values());
        PageForm form = MappingForm.of(
                mapping, listed.stream().map(FileImport.Keyword::text).toList());
        List<Pick> meanings = IntStream.range(0, listed.size())
                .mapToObj(it -> pick(it, listed.get(it)))
                .toList();
        ItemPreview items = ItemPreview.of(checked, mapping.itemChoices(), fleet, search);
        MeterForm meters = MeterForm.of(checked, mapping.meterChoices(), fleet.meterIds(), headers);
        SignalForm signals = SignalForm.of(mapping, report, headers);
        List<Question> classes = AssetForm.questions(checked, mapping.assetChoices(), fleet.classIds());
        return new ImportPreview(
                signals.fill(
                        meters.fill(
                                Question.answered(
                                        AssetForm.fill(form, mapping.assetChoices(), classes), items.questions()),
                                mapping.meterChoices()),
                        mapping),
                headers,
                sample,
                report,
                obstacle,
                lines,
                columns(headers, mapping, report),
                meanings,
                classes,
                items,
                meters,
                signals);
    }

    private static List<List<String>> sample(Table table, int width) {
        return table.sample().stream()
                .limit(SAMPLED)
                .map(row -> IntStream.range(0, width)
                        .mapToObj(it -> row.cell(it).text())
                        .toList())
                .toList();
    }

    private static List<Pick> columns(List<String> headers, Mapping mapping, @Nullable ImportReport report) {
        Contents contents =
                report == null ? requireNonNullElse(mapping.contents(), Contents.RECORDS) : report.contents();
        return Stream.concat(contents.fields().stream(), mapping.headers().keySet().stream())
                .distinct()
                .map(field -> pick(field, headers, mapping, report))
                .toList();
    }

    public List<ImportReport.Refusal> firstRefusals() {
        return report == null
                ? List.of()
                : report.refused().stream().limit(ROWS_SHOWN).toList();
    }

    public boolean importable() {
        return report != null && (report.events() > 0 || !firstChanges().isEmpty());
    }

    public List<RowChanges.Change> firstChanges() {
        return report == null || report.compared() == null
                ? List.of()
                : report.compared().changes().stream().limit(ROWS_SHOWN).toList();
    }

    private static Pick pick(Field field, List<String> headers, Mapping mapping, @Nullable ImportReport report) {
        String guessed = report == null || mapping.headers().containsKey(field)
                ? ""
                : report.columns().stream()
                        .filter(it -> it.field() == field)
                        .map(Mapping.Column::header)
                        .collect(Collectors.joining(" or "));
        return new Pick(
                MappingForm.column(field),
                field.label(),
                columnChoices(headers, guessed, mapping.headers().getOrDefault(field, "")),
                "",
                "");
    }

    static List<Choice> columnChoices(List<String> headers, String guessed, String stated) {
        List<Choice> choices = new ArrayList<>(List.of(
                new Choice("", guessed.isEmpty() ? "Guess" : "Guessed: " + guessed),
                new Choice(MappingForm.NO_COLUMN, "No column")));
        for (int i = 0; i < headers.size(); i++) {
            String header = headers.get(i);
            choices.add(
                    header.isEmpty() || Collections.frequency(headers, header) > 1
                            ? new Choice("#" + (i + 1), header + " (column " + (i + 1) + ")")
                            : new Choice(Names.folded(header).equals(Names.folded(stated)) ? stated : header, header));
        }
        if (!stated.isBlank() && choices.stream().noneMatch(it -> it.value().equals(stated))) {
            choices.add(new Choice(stated, stated));
        }
        return choices;
    }

    private static Pick pick(int index, FileImport.Keyword keyword) {
        String guess =
                keyword.usually().map(it -> "Guessed: " + Shown.words(it)).orElse("Not known");
        List<Meaning> meanings =
                keyword.field() == Field.STATUS ? List.of(Meaning.DONE, Meaning.IGNORE) : Meaning.events();
        return new Pick(
                "means-" + index,
                keyword.text().isEmpty() ? "An empty cell" : "“" + keyword.text() + "”",
                Choice.after(guess, Choice.of(meanings.toArray(Meaning[]::new))),
                "text-" + index,
                ":" + keyword.text());
    }

    private static Line line(FileImport.Previewed previewed, Map<String, String> itemLabels) {
        RowEvent fact = previewed.fact();
        return new Line(
                previewed.line(), fact.assetId(), Shown.moment(fact.time(), fact.zone()), inWords(fact, itemLabels));
    }

    private static String inWords(RowEvent fact, Map<String, String> itemLabels) {
        EventData data = fact.data();
        AssetDirectory.ClassFacts assetClass = fact.assetClass();
        List<String> parts = new ArrayList<>();
        Double cost = null;
        if (data instanceof EventData.FailureOccurred failure) {
            parts.add(failure.kind() == EventData.FailureKind.MAJOR ? "Major failure" : "Failure");
            cost = failure.cost();
        } else if (data instanceof EventData.MaintenanceDone job) {
            parts.add(Shown.words(job.kind()));
            cost = job.cost();
        } else if (data instanceof EventData.MissionBooked booking) {
            parts.add("Booked from " + Shown.moment(booking.startsAt(), fact.zone()) + " to "
                    + Shown.moment(booking.endsAt(), fact.zone()) + ", for "
                    + assetClass.usageUnit().of(booking.duration()));
        } else if (data instanceof EventData.SignalsMeasured measured) {
            measured.values().forEach((signal, value) -> parts.add(signal + " " + Figures.plain(value)));
        } else if (data instanceof EventData.FaultReported fault) {
            parts.add("Fault code " + fault.code() + (fault.hasCleared() ? " cleared" : ""));
        } else if (data instanceof EventData.AssetRegistered) {
            parts.add("Registered in the class " + assetClass.id());
        } else {
            parts.add(data instanceof EventData.MeterRead ? "Reading" : Shown.words(EventType.of(data)));
        }
        Optional.ofNullable(data.item()).ifPresent(item -> parts.add("item " + itemLabels.getOrDefault(item, item)));
        Optional.ofNullable(data.meter())
                .ifPresent(meter -> parts.add(requireNonNullElse(data.meterId(), "meter") + " " + Figures.plain(meter)
                        + assetClass
                                .unitOf(data.meterId())
                                .map(it -> " " + PublicName.of(it))
                                .orElse("")));
        Optional.ofNullable(cost)
                .ifPresent(amount -> parts.add("cost " + Figures.plain(amount) + " " + assetClass.currency()));
        return String.join(", ", parts);
    }
}
