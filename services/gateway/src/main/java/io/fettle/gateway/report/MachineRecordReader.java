package io.fettle.gateway.report;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FailureOccurred;
import io.fettle.domain.event.EventData.MaintenanceDone;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.domain.usage.CountedWork;
import io.fettle.domain.usage.SameTimeJobs;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.fleet.AssetNames;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.history.SettledCosts;
import io.fettle.store.history.WorkHistory;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Makes a {@link MachineRecord} from the events that stand. Its costs are those that the asset's steps hold. */
final class MachineRecordReader {
    private static final Instant END_OF_TIME = Instant.parse("3000-01-01T00:00:00Z");

    private final Catalog catalog;
    private final AssetClass present;
    private final Map<Event.Key, HistoryItem> stored;
    private final Map<Instant, WorkHistory.Place> places;
    private final Map<String, WorkHistory.Finished> orders;
    private final SettledCosts settled;
    private final Map<Long, Payer> failurePayers;

    private MachineRecordReader(
            WorkHistory history,
            Catalog catalog,
            AssetClass present,
            List<CountedWork.Counted> work,
            Instant from,
            Instant until) {
        this.catalog = catalog;
        this.present = present;
        stored = history.items(work.stream().map(CountedWork.Counted::event).toList());
        places = history.places(from, until);
        orders = history.orders(
                work.stream().flatMap(it -> ownOrder(it.counted()).stream()).toList());
        settled = new SettledCosts(history.sql(), history.assetId(), List.copyOf(stored.values()));
        failurePayers = history.failurePayers();
    }

    /** Without months, it holds the whole history. */
    static MachineRecord read(Sql sql, Catalog catalog, String assetId, PageForm asked, Instant now) {
        Text.requireId("id", assetId);
        AssetClass present = catalog.get(new AssetSearch(sql)
                .classOf(assetId)
                .orElseThrow(() -> new NotFound("There is no tracked asset " + Text.quoted(assetId) + ".")));
        ZoneId zone = present.spec().zone();
        Optional<YearMonth> first = Reports.month(asked, "from");
        Optional<YearMonth> last = Reports.month(asked, "to");
        if (first.isPresent() && last.filter(first.get()::isAfter).isPresent()) {
            throw new InvalidField("to", "must not be before the first month");
        }
        Instant from =
                first.map(it -> it.atDay(1).atStartOfDay(zone).toInstant()).orElse(Event.EARLIEST);
        Instant until = last.map(
                        it -> it.plusMonths(1).atDay(1).atStartOfDay(zone).toInstant())
                .orElse(END_OF_TIME);

        var history = new WorkHistory(sql, assetId);
        List<CountedWork.Counted> work = CountedWork.of(history.events(from, until)).stream()
                .filter(it -> entryOf(it.counted()).isPresent())
                .toList();
        var reader = new MachineRecordReader(history, catalog, present, work, from, until);
        List<MachineRecord.RecordLine> lines = work.stream().map(reader::line).toList();
        return new MachineRecord(
                assetId,
                new AssetNames(sql).of(List.of(assetId)).get(assetId),
                present.id(),
                first.map(YearMonth::toString).orElse(null),
                last.map(YearMonth::toString).orElse(null),
                LocalDate.ofInstant(now, zone),
                totals(lines),
                lines,
                history.retracted(from, until));
    }

    private MachineRecord.RecordLine line(CountedWork.Counted work) {
        Event event = work.event();
        EventData data = work.counted();
        HistoryItem item = requireNonNull(stored.get(event.key()));
        Optional<WorkHistory.Place> place = Optional.ofNullable(places.get(event.time()));
        AssetClass owner = place.map(it -> catalog.get(it.classId())).orElse(present);
        ClassSpec spec = owner.spec();
        ItemName name = ItemName.exact(owner, data.item());
        Optional<MaintenanceDone> job =
                Optional.of(data).filter(MaintenanceDone.class::isInstance).map(MaintenanceDone.class::cast);
        Optional<FailureOccurred> failure =
                Optional.of(data).filter(FailureOccurred.class::isInstance).map(FailureOccurred.class::cast);
        Optional<WorkHistory.Finished> finished = ownOrder(data).map(orders::get);
        Optional<WorkOrder> order = finished.map(WorkHistory.Finished::order);
        Optional<Work.Report> report = order.map(it -> it.work().report());
        Map<Boolean, List<String>> ticked = order.stream()
                .flatMap(it -> it.brief().tasks().stream())
                .collect(Collectors.partitioningBy(
                        task -> order.orElseThrow().handling().hasTicked(task)));
        boolean costedByJob = failure.isPresent() && settled.isReplaced(item);
        Optional<Double> cost = job.map(MaintenanceDone::billed)
                .or(() -> failure.filter(it -> !costedByJob).map(FailureOccurred::cost));
        return new MachineRecord.RecordLine(
                LocalDate.ofInstant(event.time(), spec.zone()),
                entryOf(data).orElseThrow(),
                name.id(),
                name.name(),
                data.meter(),
                data.meterId(),
                Optional.ofNullable(data.meterId())
                        .flatMap(spec::meter)
                        .map(MeterSpec::unit)
                        .orElse(spec.usageUnit()),
                place.map(WorkHistory.Place::usage).orElse(null),
                descriptionOf(event.data(), order),
                job.map(MaintenanceDone::passed).orElse(null),
                requireNonNull(ticked.get(true)),
                requireNonNull(ticked.get(false)),
                order.map(it -> it.handling().vendor())
                        .or(() -> order.map(it -> it.handling().mechanic()))
                        .or(() -> finished.flatMap(WorkHistory.Finished::by))
                        .orElse(null),
                order.map(it -> it.handling().reference())
                        .or(() -> job.map(MaintenanceDone::workOrderId))
                        .orElse(null),
                spec.currency(),
                cost.orElse(null),
                report.map(Work.Report::partsCost).orElse(null),
                report.map(Work.Report::labourCost).orElse(null),
                cost.isPresent()
                        && failure.filter(it -> !Boolean.TRUE.equals(it.repaired()))
                                .isPresent(),
                costedByJob,
                data instanceof EventData.MeterReplaced
                        ? null
                        : failure.map(FailureOccurred::payer)
                                .or(() -> job.flatMap(this::payerOf))
                                .orElse(Payer.OWNER),
                LocalDate.ofInstant(item.receivedAt(), spec.zone()),
                item.flags());
    }

    /** A job that names no payer has that of the failure whose estimate it replaces. */
    private Optional<Payer> payerOf(MaintenanceDone job) {
        return Optional.ofNullable(job.payer()).or(() -> job.replaces().map(it -> failurePayers.get(it.digest())));
    }

    private static Optional<String> ownOrder(EventData data) {
        return data instanceof MaintenanceDone job
                ? Optional.ofNullable(job.workOrderId())
                        .filter(SameTimeJobs::isOwnOrder)
                        .map(it -> it.toLowerCase(Locale.ROOT))
                : Optional.empty();
    }

    private static @Nullable String descriptionOf(EventData data, Optional<WorkOrder> order) {
        if (data instanceof EventData.MeterReplaced swap) {
            return "The old meter showed " + Figures.number(swap.oldMeter()) + ".";
        }
        String said = data instanceof MaintenanceDone job ? job.description() : ((FailureOccurred) data).description();
        return StringUtils.defaultIfEmpty(
                Stream.concat(order.map(it -> it.handling().title()).stream(), Stream.ofNullable(said))
                        .collect(Collectors.joining(": ")),
                null);
    }

    private static Optional<MachineRecord.Entry> entryOf(EventData data) {
        if (data instanceof FailureOccurred failure) {
            return Optional.of(MachineRecord.Entry.valueOf(
                    Step.Kind.ofFailure(failure.kind() == EventData.FailureKind.MAJOR, failure.comesFromWear())
                            .name()));
        } else if (data instanceof MaintenanceDone job) {
            return Optional.of(MachineRecord.Entry.valueOf(job.kind().name()));
        }
        return Optional.of(MachineRecord.Entry.METER_REPLACED).filter(it -> data instanceof EventData.MeterReplaced);
    }

    private static List<MachineRecord.RecordTotal> totals(List<MachineRecord.RecordLine> lines) {
        record Account(String currency, Payer payer) {}
        return lines.stream()
                .filter(it -> it.cost() != null)
                .collect(Collectors.groupingBy(
                        it -> new Account(it.currency(), requireNonNull(it.payer())),
                        Collectors.summingDouble(it -> requireNonNull(it.cost()))))
                .entrySet()
                .stream()
                .map(it -> new MachineRecord.RecordTotal(
                        it.getKey().currency(), it.getKey().payer(), ScheduleCost.inCents(it.getValue())))
                .sorted(Comparator.comparing(MachineRecord.RecordTotal::currency)
                        .thenComparing(MachineRecord.RecordTotal::payer))
                .toList();
    }
}
