package io.fettle.gateway.page.asset;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.hire.OpenHires;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.hires.HireRow;
import io.fettle.gateway.page.workshop.JobCard;
import io.fettle.gateway.review.SideBySide;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.MeterView;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.EventLookup;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.history.MovedEvents;
import io.fettle.store.history.SettledCosts;
import io.fettle.store.order.OrderQueries;
import io.fettle.store.plan.ListingTable;
import io.fettle.store.queue.StaleMarks;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The id travels in the query, where no proxy takes a slash in it for part of the path. */
@Path("/asset")
public class AssetPage {
    private static final int SHOWN = 25;

    public record Charts(
            Chart ages, @Nullable Chart curve, @Nullable SignalCharts signals) {}

    /**
     * @param filter which events the history lists
     * @param unread the ids of its further meters that have had no reading
     */
    public record Records(
            List<WorkOrder> orders,
            List<EarlierPlan> plans,
            List<EventInWords> history,
            String older,
            boolean signals,
            HistoryFilter filter,
            boolean deleted,
            List<String> unread) {
        public List<Choice> filters() {
            return HistoryFilter.choices(signals);
        }

        public PageForm filterForm() {
            return PageForm.EMPTY.named("history").with("events", Shown.key(filter));
        }
    }

    /** The forms that start from what is stored. */
    public record Edits(PageForm details, List<Choice> classes, PageForm lastService, PageForm lastServices) {
        static Edits of(PlanningSubject machine, Catalog catalog, PageForm sent) {
            var details = new AssetDetails(machine, catalog);
            return new Edits(
                    sent.orOpened(details.stored()),
                    details.classes(),
                    sent.orOpened(LastServices.ofMachine(machine)),
                    sent.orOpened(new LastServices(machine).stored()));
        }
    }

    /** @param setAside why its plan or its orders are not kept up to date */
    public record Dossier(
            AssetView asset,
            @Nullable String setAside,
            @Nullable ClassSpec spec,
            Programme programme,
            ZoneId zone,
            @Nullable Plan plan,
            @Nullable Charts charts,
            Records records,
            PageForm form,
            @Nullable ItemRows rows,
            @Nullable Edits edits) {
        /** The signals of its items whose last values leapt. Those of its own clock are in its reason. */
        public String unconfirmed() {
            return Stream.ofNullable(plan)
                    .flatMap(it -> it.allItems().stream())
                    .flatMap(it -> Stream.ofNullable(it.condition()))
                    .flatMap(it -> it.unconfirmed().stream())
                    .distinct()
                    .collect(Collectors.joining(", "));
        }

        public boolean hasItems() {
            return spec != null && !spec.allItems().isEmpty();
        }

        /** Each item of its class, by position. */
        public List<Choice> itemChoices() {
            return programme.clocks().stream()
                    .map(it -> new Choice(it.id(), it.label()))
                    .toList();
        }

        public List<Choice> itemsOrMachine() {
            return Choice.after("The machine as a whole", itemChoices());
        }

        public List<Choice> meters() {
            return spec == null
                    ? List.of()
                    : Choice.after(
                            "Main (" + Shown.key(spec.usageUnit()) + ")",
                            spec.otherMeters().stream()
                                    .map(it -> new Choice(it.id(), it.id() + " (" + Shown.key(it.unit()) + ")"))
                                    .toList());
        }

        public boolean isRead(MeterView meter) {
            return !records.unread().contains(meter.id());
        }

        public List<Choice> departures() {
            return List.of(
                    new Choice("class", "As its class has it"),
                    new Choice("absent", "Goes without it"),
                    new Choice("own", "Has its own interval"));
        }

        /** Its live orders, with those of a visit together. */
        public List<JobCard> cards() {
            return JobCard.of(records.orders());
        }

        /** Whether its own clock has any law or work, beside its items. */
        public boolean hasOwnClock() {
            return spec == null || spec.hasOwnClock();
        }

        public String address() {
            return addressOf(asset.id());
        }

        /** Tells the one-click forms of this showing from those of one before the last event. */
        public String mark() {
            return records.history().stream()
                    .findFirst()
                    .map(it -> it.item().id())
                    .orElse("");
        }

        /** The running one, and the next that are booked. */
        public List<HireRow> hires(Instant now) {
            AssetView.Tracked it = asset.tracked();
            return it == null || spec == null
                    ? List.of()
                    : HireRow.of(asset.id(), OpenHires.of(it.mission(), it.bookings(), now), it.available(), spec)
                            .stream()
                            .limit(SHOWN)
                            .toList();
        }

        public WorkFields.Lists lists() {
            return WorkFields.LISTS;
        }

        /** Whether any of its meters is read, and does not just follow the calendar. */
        public boolean hasMeter() {
            return spec != null
                    && (!spec.followsCalendar()
                            || spec.otherMeters().stream().anyMatch(it -> it.unit() != UsageUnit.DAYS));
        }

        /** Its repair orders that are still to be done, the oldest first. */
        public List<Choice> repairs() {
            List<Choice> open = records.orders().stream()
                    .flatMap(order -> Stream.ofNullable(order.brief().failure())
                            .map(it -> new Choice(
                                    order.id().toString(),
                                    Shown.day(it.time(), zone)
                                            + (it.description() == null
                                                    ? ""
                                                    : ": " + StringUtils.abbreviate(it.description(), 40)))))
                    .toList();
            return open.isEmpty()
                    ? open
                    : Stream.concat(open.stream(), Stream.of(new Choice("", "None of these")))
                            .toList();
        }

        public PageForm job() {
            return form.named("service")
                    .orElse(
                            "order",
                            repairs().stream().findFirst().map(Choice::value).orElse(null));
        }
    }

    /** @param advice where its class stays on its present rule */
    public record View(Frame frame, Dossier page, @Nullable SideBySide advice) implements TemplateInstance {}

    /** With more, the cost curve is heavy work. */
    private static final int FEW_BOOKINGS = 100;

    private final Pages pages;
    private final Database database;
    private final TypedEvents typed;
    private final Assets assets;
    private final Subjects subjects;
    private final Classes classes;
    private final HeavyWork heavy;
    private final AssetForms forms;

    AssetPage(
            Pages pages,
            Database database,
            TypedEvents typed,
            Assets assets,
            Subjects subjects,
            Classes classes,
            HeavyWork heavy,
            AssetForms forms) {
        this.forms = forms;
        this.heavy = heavy;
        this.pages = pages;
        this.database = database;
        this.typed = typed;
        this.assets = assets;
        this.subjects = subjects;
        this.classes = classes;
    }

    static String addressOf(String assetId) {
        return "/asset?id=" + Shown.url(assetId);
    }

    /** A link can fill a form in, as a quote does for its booking. */
    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(pages.query()));
    }

    @POST
    @Needs(Right.PLAN)
    public Response record() {
        return pages.submit(
                form -> {
                    String id = pages.query().needId("id");
                    Recording recording = forms.recording(id, form);
                    typed.record(recording.events());
                    return pages.goTo(addressOf(id), recording.notice());
                },
                this::view);
    }

    private AssetView asset() {
        return assets.getAny(pages.query().needId("id"));
    }

    private View view(PageForm form) {
        AssetView asset = asset();
        Optional<PlanningSubject> subject = subjects.find(asset.id());
        return subject.filter(it -> it.asset().bookings().size() > FEW_BOOKINGS
                                || database.transaction(sql -> AgeChart.isHeavy(sql, asset.id())))
                        .isPresent()
                ? heavy.run(() -> view(form, asset, subject))
                : view(form, asset, subject);
    }

    private View view(PageForm form, AssetView asset, Optional<PlanningSubject> subject) {
        Optional<ClassSpec> spec = subject.map(PlanningSubject::spec);
        Catalog catalog = classes.catalog();
        Optional<AssetClass> owner = subject.map(it -> catalog.get(it.asset().classId()));
        Programme programme = owner.map(AssetClass::programme).orElse(Programme.NONE);
        String cursor = pages.query().value("cursor");
        HistoryFilter filter = pages.query().as("events", HistoryFilter.class).orElse(HistoryFilter.USUAL);
        Optional<String> signals = pages.query().text("signals");
        Frame frame = pages.frame(subject.map(it -> it.asset().name()).orElse(asset.id()), Section.FLEET)
                .liveAt(addressOf(asset.id())
                        + filter.query()
                        + signals.map(it -> "&signals=" + Shown.url(it)).orElse("")
                        + (cursor.isEmpty() ? "" : "&cursor=" + Shown.url(cursor)));
        return database.snapshot(sql -> {
            Optional<Plan> plan =
                    assets.readablePlan(sql, asset.id()).filter(it -> asset.status() != AssetStatus.WAITING);
            Optional<Charts> charts = subject.map(it -> new Charts(
                    AgeChart.of(sql, catalog, it, plan.map(Plan::actions).orElse(List.of())),
                    plan.flatMap(Plan::nextAction)
                            .filter(next -> asset.status() == AssetStatus.IN_SERVICE)
                            .flatMap(next -> CurveChart.of(Adviser.curve(it, null), next.overdue()))
                            .orElse(null),
                    SignalCharts.of(sql, catalog, it, plan, signals).orElse(null)));
            Records records = records(sql, asset, owner, cursor, filter);
            return new View(
                    frame,
                    new Dossier(
                            asset,
                            StaleMarks.problemOf(sql, asset.id()).orElse(null),
                            spec.orElse(null),
                            programme,
                            spec.map(ClassSpec::zone).orElse(ZoneId.of("UTC")),
                            plan.orElse(null),
                            charts.orElse(null),
                            records,
                            form,
                            subject.filter(it -> it.spec().hasVisits())
                                    .map(it -> ItemRows.of(
                                            it,
                                            programme,
                                            Optional.ofNullable(asset.tracked())
                                                    .map(AssetView.Tracked::items)
                                                    .orElse(List.of()),
                                            plan,
                                            records.orders()))
                                    .orElse(null),
                            subject.map(it -> Edits.of(it, catalog, form)).orElse(null)),
                    subject.filter(it -> it.spec().onlyAdvises() && asset.status() == AssetStatus.IN_SERVICE)
                            .flatMap(it -> plan.map(published -> SideBySide.of(it, published)))
                            .orElse(null));
        });
    }

    private static Records records(
            Sql sql, AssetView asset, Optional<AssetClass> owner, String cursor, HistoryFilter filter) {
        String id = asset.id();
        Paging paging = Paging.of(cursor, Integer.toString(SHOWN));
        var events = new EventHistory(sql);
        boolean signals = events.hasSignals(id);
        Page<HistoryItem> history = filter.page(events, id, signals, paging);
        var costs = new SettledCosts(sql, id, history.items());
        var moves = new MovedEvents(sql, id, history.items());
        return new Records(
                new OrderQueries(sql)
                        .liveFor(
                                id,
                                SHOWN
                                        + owner.map(it -> it.spec().allItems().size())
                                                .orElse(0)),
                new ListingTable(sql).earlier(id, 10),
                history.items().stream()
                        .map(it -> EventInWords.of(it, owner, costs, moves, new EventLookup(sql, id)))
                        .toList(),
                Objects.requireNonNullElse(history.next(), ""),
                signals,
                filter,
                asset.status() == AssetStatus.WAITING && new AssetSearch(sql).isDeleted(id),
                Optional.ofNullable(asset.tracked()).map(AssetView.Tracked::meters).orElse(List.of()).stream()
                        .filter(it -> it.unit() != UsageUnit.DAYS
                                && it.usagePerDay() == null
                                && !events.hasReadingAt(id, it.id(), it.readAt()))
                        .map(MeterView::id)
                        .toList());
    }
}
