package io.fettle.imports.files;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.imports.items.Finding;
import io.fettle.imports.items.ItemReport;
import io.fettle.imports.items.ItemSurvey;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.store.imports.ImportedEvents;
import io.fettle.store.imports.RowId;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file into events. It reads the file three times, and never holds it: to survey its dates and numbers, to check
 * it, and to send it. An event's id comes from its content, so what was imported before is a duplicate.
 */
public final class FileImport {

    public static final long MOST_ROWS = 50_000_000;

    private static final int PREVIEWED = 10;
    private static final int MOST_KEYWORDS = 60;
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

    private final Layout layout;
    private final Mapping mapping;
    private final AssetDirectory fleet;
    private final Instant now;
    private final Progress progress;
    private final Values values;
    private final Meters meters;
    private final ItemSurvey items;
    private final @Nullable ItemReport itemReport;
    private final Set<String> assets = new HashSet<>();
    private final Map<String, RowEvent> newcomers = new LinkedHashMap<>();
    private final List<ImportReport.Refusal> refused = new ArrayList<>();
    private final List<Previewed> preview = new ArrayList<>();
    private final Map<String, Keyword> keywords = new LinkedHashMap<>();
    private boolean learnedFrom;
    private long events;
    private long ignored;
    private long refusedRows;

    /** Checks the whole file, and sends nothing. */
    public FileImport(Table table, Mapping mapping, AssetDirectory fleet, Instant now, Progress progress)
            throws IOException {
        this.mapping = mapping;
        this.fleet = fleet;
        this.now = now;
        this.progress = progress;
        if (mapping.classId() != null) {
            fleet.classNamed("--class", mapping.classId());
        }
        layout = Layout.of(table, mapping, fleet);
        values = new Values(layout, mapping.written(), now, progress.begin("Reading ", -1));
        if (values.rows() > MOST_ROWS) {
            throw new InvalidField("", "the file has over " + Figures.count(MOST_ROWS, "row") + "; split it");
        }
        meters = new Meters(layout, values, mapping.meterChoices(), fleet);
        items = new ItemSurvey(mapping.itemChoices());
        read(progress.begin("Checking", values.rows()), this::count, this::refuse);
        itemReport = items.report().orElse(null);
        if (layout.contents() == Contents.SIGNALS && !learnedFrom) {
            values.noteOnce(
                    "unnamed",
                    () -> "No class learns from these signals yet. They are kept, and count once a class names them.");
        }
    }

    public ImportReport report() {
        List<MeterChoices.MeterColumn> further = new ArrayList<>();
        meters.furtherColumns()
                .forEach((position, ids) -> ids.forEach(id -> further.add(new MeterChoices.MeterColumn(
                        id, StringUtils.left(layout.table().headers().get(position), 200)))));
        return new ImportReport(
                layout.contents(),
                values.rows(),
                events,
                ignored,
                assets.size(),
                newcomers.size(),
                refusedRows,
                List.copyOf(refused),
                layout.used(meters::isOnlyFurther),
                layout.unused(meters.furtherColumns().keySet()),
                values.notes(),
                further.isEmpty() ? null : further,
                layout.contents() == Contents.SIGNALS ? layout.signals().used() : null,
                itemReport);
    }

    /** The first facts. */
    public List<Previewed> preview() {
        return List.copyOf(preview);
    }

    public List<Keyword> keywords() {
        return List.copyOf(keywords.values());
    }

    /** The first different texts in the column of the item, or of the meter's name. */
    public List<String> texts(Field field) {
        return values.seen(field);
    }

    /** By id, the names for people of the items of the file's classes. */
    public Map<String, String> itemLabels() {
        return items.labels();
    }

    /** Hands over the registrations, and then every row that was not refused. */
    public void send(Consumer<Event> destination) throws IOException {
        try (var occurrences = new Occurrences(events + newcomers.size())) {
            BiConsumer<RowEvent, @Nullable String> sending = (fact, itemCell) -> {
                String digest = fact.digest();
                destination.accept(new Event(
                        ImportedEvents.SOURCE,
                        new RowId(digest, occurrences.next(digest), itemCell).written(),
                        fact.assetId(),
                        fact.time(),
                        fact.data()));
            };
            if (layout.contents() != Contents.ASSETS) {
                newcomers.values().forEach(it -> sending.accept(it, null));
            }
            read(
                    progress.begin("Sending ", values.rows()),
                    (row, facts) -> facts.forEach(it -> sending.accept(it, it.itemCell(row))),
                    (row, why) -> {});
        }
    }

    private void read(
            Runnable step, BiConsumer<TableRow, List<RowEvent>> accepted, BiConsumer<TableRow, InvalidField> refusal)
            throws IOException {
        RowReader reader = switch (layout.contents()) {
            case RECORDS -> new RecordRows(values, meters, mapping, fleet, now, this::remember);
            case ASSETS -> new AssetRows(values, meters, mapping, fleet, now);
            case BOOKINGS -> new BookingRows(values, mapping, fleet, now);
            case SIGNALS -> new SignalRows(values, meters, layout.signals(), mapping, fleet, now);
            case FAULT_CODES -> new FaultCodeRows(values, meters, mapping, fleet, now);
        };
        layout.table().forEach(row -> {
            step.run();

            List<RowEvent> facts;
            try {
                row.requireWhole();
                facts = layout.contents() == Contents.ASSETS && isTotal(row) ? List.of() : reader.read(row);
            } catch (InvalidField invalid) {
                requireRoom();
                refusal.accept(row, invalid);
                return;
            }
            requireRoom();
            accepted.accept(row, facts);
        });
    }

    private void count(TableRow row, List<RowEvent> facts) {
        ignored += facts.isEmpty() ? 1 : 0;
        events += facts.size();
        facts.stream().findFirst().ifPresent(it -> survey(row, it));
        for (RowEvent fact : facts) {
            assets.add(fact.assetId());
            learnedFrom = learnedFrom || fact.data().signals().keySet().stream().anyMatch(layout.signals()::isKnown);
            if (preview.size() < PREVIEWED) {
                preview.add(new Previewed(row.line(), fact));
            }
            RowEvent first = newcomers.get(fact.assetId());
            if (first == null
                    ? fleet.known(fact.assetId()).isEmpty()
                    : fact.time().isBefore(first.time())) {
                newcomers.put(
                        fact.assetId(),
                        fact.saying(
                                EventData.AssetRegistered.in(fact.assetClass().id())));
            }
        }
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
        if (isTotal(row) && row.cells().stream().noneMatch(Dates::isDate)) {
            ignored++;
        } else if (refusedRows++ < ImportReport.MOST_REFUSALS) {
            refused.add(new ImportReport.Refusal(row.line(), Text.why(why)));
        }
    }

    private static boolean isTotal(TableRow row) {
        return row.cells().stream()
                .filter(it -> !it.isEmpty())
                .limit(1)
                .anyMatch(it -> it.text().length() < 16 && TOTALS.contains(Names.key(it.text())));
    }

    private void remember(Field field, String text) {
        if (keywords.size() < MOST_KEYWORDS) {
            keywords.putIfAbsent(
                    Names.folded(text),
                    new Keyword(field, text, field == Field.EVENT ? Meaning.ofEvent(text) : Meaning.ofStatus(text)));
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
