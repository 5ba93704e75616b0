package io.fettle.gateway.report;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Payer;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.ReportScope;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.TenureQueries;
import io.fettle.store.queue.LedgerMarks;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a report from one snapshot of the database. */
public record Reports(Database database, CatalogCache classes, Clock clock) {
    private static final int USUAL_MONTHS = 12;
    private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");

    /** The months from the classes' first event to their last failure or job. */
    public record Recorded(YearMonth first, YearMonth last) {}

    public <T extends Record, R extends Record> FleetReport<T, R> page(
            ReportKind<T, R> kind, PageForm asked, Paging paging) {
        long skipped = Math.max(0, Math.min(Integer.MAX_VALUE, paging.afterSeq()));
        return database.snapshot(sql -> {
            ReportScope scope = scope(sql, kind, asked);
            ReportContent<T, R> content = kind.maker().make(sql, scope, asked);
            List<R> rows = new ArrayList<>();
            content.rows().read(skipped, paging.rowsWanted(), rows::add);
            Page<R> page = paging.page(rows, last -> Paging.Cursor.of(skipped + paging.limit()));
            return new FleetReport<>(
                    scope.first().toString(),
                    scope.last().toString(),
                    content.totals(),
                    page.items(),
                    page.next(),
                    Stream.concat(content.notes().stream(), notes(sql, scope)).toList());
        });
    }

    /** Writes its totals, or else all of its rows. */
    public <T extends Record, R extends Record> void write(
            ReportKind<T, R> kind, PageForm asked, boolean totals, OutputStream out) {
        database.snapshot(sql -> {
            ReportContent<T, R> content = kind.maker().make(sql, scope(sql, kind, asked), asked);
            try {
                if (totals) {
                    CsvTable.of(kind.totalType()).write(out, content.totals()::forEach);
                } else {
                    CsvTable.of(kind.rowType())
                            .write(out, reader -> content.rows().read(0, Long.MAX_VALUE, reader));
                }
                return true;
            } catch (IOException gone) {
                throw new UncheckedIOException(gone);
            }
        });
    }

    /** Refuses what is wrong with a request before any of a download is sent, and answers its scope. */
    public ReportScope check(ReportKind<?, ?> kind, PageForm asked) {
        RepeatRepairs.days(asked);
        OnTime.tolerancePercent(asked);
        return database.snapshot(sql -> scope(sql, kind, asked));
    }

    public MachineRecord recordOf(String assetId, PageForm asked) {
        return database.snapshot(
                sql -> MachineRecordReader.read(sql, classes.current(sql), assetId, asked, clock.instant()));
    }

    /** Empty where there are no failures or jobs. */
    public Optional<Recorded> recorded(ReportScope scope) {
        TenureQueries.Extent extent = database.snapshot(sql -> new TenureQueries(sql, scope).extent());
        List<ZoneId> zones =
                scope.classes().stream().map(it -> it.spec().zone()).distinct().toList();
        return extent.lastBill().map(lastBill -> {
            YearMonth last = Collections.max(monthsOf(lastBill, zones));
            YearMonth first = Collections.min(
                    monthsOf(extent.first().filter(lastBill::isAfter).orElse(lastBill), zones));
            return new Recorded(Collections.max(List.of(first, ReportScope.earliestFor(last))), last);
        });
    }

    private static List<YearMonth> monthsOf(Instant time, List<ZoneId> zones) {
        return zones.stream().map(it -> YearMonth.from(time.atZone(it))).toList();
    }

    /** Without months, it is this one and the eleven before. */
    private ReportScope scope(Sql sql, ReportKind<?, ?> kind, PageForm asked) {
        Catalog catalog = classes.current(sql);
        Instant now = clock.instant();
        Optional<String> classId = asked.id("class");
        List<ZoneId> zones = classId.map(id -> Stream.of(Classes.require(catalog, id)))
                .orElseGet(() -> catalog.classes().values().stream())
                .map(it -> it.spec().zone())
                .distinct()
                .toList();
        YearMonth last = month(asked, "to")
                .orElseGet(() -> Collections.max(monthsOf(now, zones.isEmpty() ? List.of(ZoneOffset.UTC) : zones)));
        String depot = asked.value("depot").equals(Scope.NONE)
                ? Scope.NONE
                : asked.id("depot").orElse(null);
        Payer payer = asked.as("payer", Payer.class)
                .filter(it -> kind.options().contains("payer"))
                .orElse(null);
        return new ReportScope(
                catalog,
                new Scope(null, classId.orElse(null), null, depot, null, payer),
                asked.text("currency")
                        .filter(it -> kind.options().contains("currency"))
                        .orElse(null),
                month(asked, "from").orElse(last.minusMonths(USUAL_MONTHS - 1)),
                last,
                now);
    }

    static Optional<YearMonth> month(PageForm asked, String field) {
        return asked.text(field).map(text -> {
            if (!MONTH.matcher(text).matches()) {
                throw new InvalidField(field, "must be a month, such as 2026-03");
            }
            return YearMonth.parse(text);
        });
    }

    private static Stream<String> notes(Sql sql, ReportScope scope) {
        long waiting = LedgerMarks.waiting(sql);
        Optional<String> young = new TenureQueries(sql, scope)
                .extent()
                .first()
                .map(first -> (long) Math.max(1, Math.ceil(Days.between(first, scope.now()))))
                .filter(days -> days < 365)
                .map(days -> "The records go back only " + Figures.count(days, "day")
                        + ". They hold no whole round of the seasons, and few of the rare, dear jobs.");
        return Stream.concat(
                young.stream(),
                Stream.of("The latest events of " + Figures.count(waiting, "asset") + " are still being taken in.")
                        .filter(it -> waiting > 0));
    }
}
