package io.fettle.imports.files;

import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.items.Finding;
import io.fettle.imports.items.ItemReport;
import io.fettle.imports.items.ItemSurvey;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.RefusedRows;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.store.imports.RowQuestion;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file into events. It never holds the file, but reads it to survey its dates and numbers, to check
 * it, and to send it. An event's id comes from its content, so what was imported before is a duplicate.
 */
public final class FileImport {

    public static final long MOST_ROWS = 50_000_000;

    private static final int PREVIEWED = 10;
    private static final int MOST_KEYWORDS = 60;
    private static final int NAMED = 5;
    private static final Set<String> TOTALS =
            Set.copyOf(Names.keys("total, totals, grand total, subtotal, sum, summe, gesamt"));

    /** Is told how far the reading has come. */
    public interface Progress {
        Progress UNSEEN = (task, rows) -> () -> {};

        /**
         * @param rows how many there are; negative while that is not known
         * @return what to run after each
         */
        Runnable begin(String task, long rows);
    }

    public record Previewed(long line, RowEvent fact) {}

    /** A text in the event or the status column. */
    public record Keyword(Field field, String text, Optional<Meaning> usually) {}

    /**
     * @param events how many it may send, at most
     * @param followsOrders whether a row of a new asset may correct an order of another
     */
    record Checked(
            String layout,
            RowDifference.Traits traits,
            AssetDirectory fleet,
            Values values,
            long events,
            boolean followsOrders) {}

    private final Layout layout;
    private final Mapping mapping;
    private final AssetDirectory fleet;
    private final Instant now;
    private final Progress progress;
    private final Values values;
    private final Meters meters;
    private final ItemSurvey items;
    private final @Nullable ItemReport itemReport;
    private final FileAssets assets;
    private final MeterSwaps swaps = new MeterSwaps(this::shownMeters);
    private final List<ImportReport.Refusal> refused = new ArrayList<>();
    private final List<Previewed> preview = new ArrayList<>();
    private final Map<String, Keyword> keywords = new LinkedHashMap<>();
    private boolean learnedFrom;
    private long events;
    private long facts;
    private long ignored;
    private long refusedRows;

    /** Checks the whole file, and sends nothing. */
    public FileImport(Table table, Mapping given, AssetDirectory fleet, Instant now, Progress progress)
            throws IOException {
        mapping = given.forTable(table);
        assets = new FileAssets(fleet);
        this.fleet = fleet;
        this.now = now;
        this.progress = progress;
        if (mapping.classId() != null) {
            fleet.classNamed(
                    table.wording().option("--class", "Class of new assets"),
                    mapping.classId(),
                    () -> table.wording().either("define it with: fettle class ID FILE", "choose another"));
        }
        layout = Layout.of(table, mapping, fleet, now);
        values = new Values(layout, mapping.written(), now, progress.begin("Reading ", -1));
        if (values.rows() > MOST_ROWS) {
            throw new InvalidField("", "the file has over " + Figures.count(MOST_ROWS, "row") + "; split it");
        }
        meters = new Meters(layout, values, mapping.meterChoices(), fleet);
        items = new ItemSurvey(mapping.itemChoices());
        read(progress.begin("Checking", values.rows()), swaps, this::count, this::refuse);
        itemReport = items.report().orElse(null);
        noteFindings();
    }

    /** Without {@link ImportReport#compared}. */
    public ImportReport report() {
        return report(null, 0);
    }

    private ImportReport report(@Nullable RowChanges compared, long retired) {
        List<MeterChoices.MeterColumn> further = new ArrayList<>();
        meters.furtherColumns()
                .forEach((position, ids) -> ids.forEach(id -> further.add(new MeterChoices.MeterColumn(
                        id, StringUtils.left(layout.table().headers().get(position), 200)))));
        return new ImportReport(
                layout.contents(),
                values.rows(),
                events,
                ignored,
                assets.count(),
                assets.registrations().size(),
                refusedRows,
                List.copyOf(refused),
                layout.used(meters::isOnlyFurther),
                layout.unused(meters.furtherColumns().keySet()),
                values.notes(),
                further.isEmpty() ? null : further,
                layout.contents() == Contents.SIGNALS ? layout.signals().used() : null,
                itemReport,
                compared,
                retired == 0 ? null : retired);
    }

    /** The first facts. */
    public List<Previewed> preview() {
        return List.copyOf(preview);
    }

    public List<Keyword> keywords() {
        return List.copyOf(keywords.values());
    }

    /** The first different texts in the column of the item, the class, or the meter's name. */
    public List<String> texts(Field field) {
        return values.seen(field);
    }

    /** By id, the names for people of the items of the file's classes. */
    public Map<String, String> itemLabels() {
        return items.labels();
    }

    /** Tells the exports of one system from another's. */
    public String layoutDigest() {
        List<String> headers = layout.table().headers().stream()
                .skip(layout.table().isMended() ? 1 : 0)
                .map(Names::folded)
                .sorted()
                .toList();
        return RowEvent.brief(Json.write(List.of(headers, String.valueOf(mapping.event()))));
    }

    /** What {@link #send} would answer. */
    public ImportReport compare(EarlierRows earlier) throws IOException {
        return (fleet.isEmpty()
                                || (assets.registrations().size() == assets.count()
                                        && facts == events
                                        && !followsOrders(earlier)))
                        && mapping.assetChoices().retireAfterYears() == null
                ? report(new RowChanges(values.rows() - ignored - refusedRows, 0, 0, List.of()), 0)
                : pass("Comparing", earlier, event -> {});
    }

    /** Hands over the registrations, and then every row that was not refused, with what takes back the rows that they correct. */
    public ImportReport send(EarlierRows earlier, Consumer<Event> destination) throws IOException {
        return pass("Sending ", earlier, destination);
    }

    /** Whether it has anything to send. */
    public boolean hasEvents() {
        return facts > 0;
    }

    /** Writes the rows that are refused as CSV, and closes the destination. */
    public void writeRefused(Writer destination) throws IOException {
        try (var out = new RefusedRows(layout.table(), destination)) {
            read(() -> {}, swaps, row -> {}, (row, why) -> {
                if (!isSum(row)) {
                    out.add(row, Text.why(why));
                }
            });
        }
    }

    private ImportReport pass(String task, EarlierRows earlier, Consumer<Event> destination) throws IOException {
        var checked = new Checked(
                layoutDigest(), traits(), fleet, values, facts + 2L * assets.count(), followsOrders(earlier));
        try (var comparison = new RowComparison(
                checked, earlier, reader -> read(() -> {}, swaps, reader, (row, why) -> {}), destination)) {
            if (layout.contents() != Contents.ASSETS) {
                assets.registrations().forEach(it -> comparison.add(FileRow.added(it)));
            }
            read(progress.begin(task, values.rows()), swaps, comparison::add, (row, why) -> {});
            Double years = mapping.assetChoices().retireAfterYears();
            if (years != null && layout.contents() == Contents.RECORDS) {
                assets.retirements(years).forEachOrdered(it -> comparison.add(FileRow.added(it)));
            }
            return report(comparison.finish(), comparison.retired());
        }
    }

    /** Only one from the same system can have moved to another asset. */
    private boolean followsOrders(EarlierRows earlier) {
        return values.has(Field.ORDER)
                && !fleet.isEmpty()
                && earlier.ask(new RowQuestion(layoutDigest(), List.of(), List.of()))
                        .layoutKnown();
    }

    private RowDifference.Traits traits() {
        return new RowDifference.Traits(
                Stream.of(Field.values()).filter(values::has).collect(Collectors.toSet()),
                layout.columns()
                        .find(Field.ORDER)
                        .map(layout.columns()::values)
                        .filter(it -> it.texts().size()
                                < it.cells().stream()
                                        .filter(cell -> !cell.isBlank())
                                        .count())
                        .isPresent(),
                layout.passesOverMeter(),
                layout.table().isMended());
    }

    private void shownMeters(Consumer<MeterSwaps.Shown> reader) throws IOException {
        read(
                () -> {},
                null,
                row -> row.facts().stream()
                        .filter(it -> it.use() == RowEvent.Use.ALWAYS)
                        .forEach(it -> Optional.ofNullable(it.data().meter())
                                .ifPresent(meter -> reader.accept(new MeterSwaps.Shown(
                                        new MeterSwaps.Meter(
                                                it.assetId(), it.data().meterId()),
                                        it.time(),
                                        meter,
                                        it.data() instanceof EventData.MeterReplaced)))),
                (row, why) -> {});
    }

    private void read(
            Runnable step,
            @Nullable MeterSwaps known,
            Consumer<FileRow> accepted,
            BiConsumer<TableRow, InvalidField> refusal)
            throws IOException {
        RowReader reader = switch (layout.contents()) {
            case RECORDS -> new RecordRows(values, meters, mapping, fleet, now, this::remember, known);
            case ASSETS -> new AssetRows(values, meters, mapping, fleet, now);
            case BOOKINGS -> new BookingRows(values, mapping, fleet, now);
            case SIGNALS -> new SignalRows(values, meters, layout.signals(), mapping, fleet, now);
            case FAULT_CODES -> new FaultCodeRows(values, meters, mapping, fleet, now);
        };
        Optional<Integer> orders = layout.columns().find(Field.ORDER);
        layout.table().forEach(row -> {
            step.run();
            List<RowEvent> told;
            try {
                row.requireWhole();
                told = layout.contents() == Contents.ASSETS && isTotal(row) ? List.of() : reader.read(row);
            } catch (InvalidField invalid) {
                requireRoom();
                refusal.accept(row, invalid);
                return;
            }
            requireRoom();
            accepted.accept(new FileRow(row, told, orders.map(row::cell).orElse(Cell.EMPTY)));
        });
    }

    private void count(FileRow row) {
        List<RowEvent> told = row.facts().stream()
                .filter(it -> it.use() == RowEvent.Use.ALWAYS)
                .toList();
        ignored += row.facts().isEmpty() || row.facts().get(0).use() == RowEvent.Use.WITHDRAWN ? 1 : 0;
        facts += row.facts().size();
        events += told.size();
        if (!told.isEmpty()) {
            survey(row.row(), told.get(0));
        }
        for (RowEvent fact : row.facts()) {
            if (fact.use() != RowEvent.Use.WITHDRAWN) {
                assets.add(fact);
            }
        }
        for (RowEvent fact : told) {
            learnedFrom = learnedFrom || fact.data().signals().keySet().stream().anyMatch(layout.signals()::isKnown);
            if (preview.size() < PREVIEWED) {
                preview.add(new Previewed(row.row().line(), fact));
            }
        }
    }

    private void noteFindings() {
        Wording wording = values.wording();
        if (layout.contents() == Contents.SIGNALS && !learnedFrom) {
            values.noteOnce(
                    "unnamed",
                    () -> "No class learns from these signals yet. They are kept, and count once a class names them.");
        }
        List<String> statuses = values.seen(Field.STATUS);
        if (!statuses.isEmpty()) {
            values.noteOnce(
                    "not done",
                    () -> "Rows with the status " + some(statuses.stream().map(Text::quoted), statuses.size())
                            + " are ignored; "
                            + wording.option("--value " + Text.quoted(statuses.get(0) + "=done"), "Done")
                            + " takes them.");
        }
        Map<String, String> similar = fleet.similar();
        if (!similar.isEmpty()) {
            values.noteOnce(
                    "similar",
                    () -> "Ids that look alike are taken for different assets: "
                            + some(
                                    similar.entrySet().stream()
                                            .map(it ->
                                                    Text.quoted(it.getKey()) + " beside " + Text.quoted(it.getValue())),
                                    similar.size())
                            + (mapping.assetChoices().matchLoosely()
                                    ? ". Both are assets already. To make them one, undo the import that added them, and import it again."
                                    : ". If they are the same, say so with "
                                            + wording.option("--loose-ids", "Ids that look alike are one asset")
                                            + "."));
        }
        long gone =
                layout.contents() == Contents.RECORDS && mapping.assetChoices().retireAfterYears() == null
                        ? assets.newButGone()
                        : 0;
        if (gone > 0) {
            String years = Figures.plain(FileAssets.YEARS_TO_OFFER);
            values.noteOnce(
                    "gone",
                    () -> "New assets with no row in the file's last " + years + " years: "
                            + Figures.number((double) gone) + ". They are planned for like the others; "
                            + wording.option("--retire-after " + years, "Retire after years with no record")
                            + " retires them at their last rows.");
        }
    }

    private static String some(Stream<String> texts, int all) {
        return texts.limit(NAMED).collect(Collectors.joining(", ")) + (all > NAMED ? " and more" : "");
    }

    private void survey(TableRow row, RowEvent fact) {
        Finding finding = fact.finding();
        if (finding == null) {
            return;
        }
        Double cost = null;
        boolean endsLife = false;
        if (fact.data() instanceof EventData.FailureOccurred failure) {
            cost = failure.cost();
            endsLife = failure.kind() == EventData.FailureKind.MAJOR;
        } else if (fact.data() instanceof EventData.MaintenanceDone job) {
            cost = job.cost();
            endsLife = job.kind() == JobKind.REPLACEMENT;
        }
        items.add(
                new ItemSurvey.Row(
                        row.line(),
                        fact.assetClass().id(),
                        finding,
                        values.text(row, Field.DESCRIPTION).orElse(""),
                        cost == null ? 0 : cost,
                        endsLife),
                fleet.itemsOf(fact.assetClass()));
    }

    private void refuse(TableRow row, InvalidField why) {
        if (isSum(row)) {
            ignored++;
        } else if (refusedRows++ < ImportReport.MOST_REFUSALS) {
            refused.add(new ImportReport.Refusal(row.line(), Text.why(why)));
        }
    }

    private static boolean isSum(TableRow row) {
        return isTotal(row) && row.cells().stream().noneMatch(Dates::isDate);
    }

    private static boolean isTotal(TableRow row) {
        return row.cells().stream()
                .filter(it -> !it.isEmpty())
                .limit(1)
                .anyMatch(it -> it.text().length() < 16 && TOTALS.contains(Names.key(it.text())));
    }

    private void remember(Field field, String text) {
        Optional<Meaning> usually = field == Field.EVENT ? Meaning.ofEvent(text) : Meaning.ofStatus(text);
        // Words that need an answer keep their room, however many others there are.
        if (keywords.size() < (usually.isPresent() ? MOST_KEYWORDS / 2 : 2 * MOST_KEYWORDS)) {
            keywords.putIfAbsent(Names.folded(text), new Keyword(field, text, usually));
        }
    }

    private void requireRoom() {
        if (fleet.strangers() > AssetDirectory.MOST_NEW_ASSETS) {
            throw new InvalidField(
                    values.column(Field.ASSET),
                    "has over " + Figures.count(AssetDirectory.MOST_NEW_ASSETS, "new asset") + "; split the file");
        }
    }
}
