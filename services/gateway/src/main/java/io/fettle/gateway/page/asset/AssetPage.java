package io.fettle.gateway.page.asset;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.workshop.JobCard;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.MeterView;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.EventTopic;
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
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The id travels in the query, where no proxy takes a slash in it for part of the path. */
@Path("/asset")
public class AssetPage {
    private static final int SHOWN = 25;

    public record Charts(Chart ages, @Nullable Chart curve) {}

    /**
     * @param everyEvent whether the history lists every value of the asset's signals, and not only the newest
     * @param unread the ids of its further meters that have had no reading
     */
    public record Records(
            List<WorkOrder> orders,
            List<EarlierPlan> plans,
            List<EventInWords> history,
            String older,
            boolean signals,
            boolean everyEvent,
            List<String> unread) {}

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
            List<Choice> classes,
            @Nullable ItemRows rows,
            PageForm lastServices) {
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

        /** The next ones. */
        public List<Booking> bookings() {
            return allBookings().limit(FEW_BOOKINGS).toList();
        }

        public long laterBookings() {
            return allBookings().skip(FEW_BOOKINGS).count();
        }

        private Stream<Booking> allBookings() {
            return Stream.ofNullable(asset.tracked()).flatMap(it -> it.bookings().stream());
        }

        public List<Choice> failureKinds() {
            return Choice.of(FailureKind.values());
        }

        public List<Choice> jobKinds() {
            return Choice.of(JobKind.values());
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

        public PageForm lastService() {
            return form.named("last-service")
                    .orElse(
                            "lastServiceAt",
                            Optional.ofNullable(asset.tracked())
                                    .map(AssetView.Tracked::lastServiceAt)
                                    .map(it -> LocalDate.ofInstant(it, zone))
                                    .orElse(null));
        }

        public PageForm details() {
            Optional<AssetView.Tracked> now = Optional.ofNullable(asset.tracked());
            return form.named("details")
                    .orElse("name", now.map(AssetView.Tracked::name).orElse(null))
                    .orElse("depot", now.map(AssetView.Tracked::depot).orElse(null))
                    .orElse("classId", now.map(AssetView.Tracked::classId).orElse(null));
        }
    }

    public record View(Frame frame, Dossier page) implements TemplateInstance {}

    /** With more, the cost curve is heavy work, and the later ones are not listed. */
    private static final int FEW_BOOKINGS = 100;

    private final Pages pages;
    private final Database database;
    private final KafkaCluster kafka;
    private final Assets assets;
    private final Subjects subjects;
    private final Classes classes;
    private final HeavyWork heavy;

    AssetPage(
            Pages pages,
            Database database,
            KafkaCluster kafka,
            Assets assets,
            Subjects subjects,
            Classes classes,
            HeavyWork heavy) {
        this.heavy = heavy;
        this.pages = pages;
        this.database = database;
        this.kafka = kafka;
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
                    EventTopic.publish(
                            kafka,
                            form.name().equals("last-services")
                                    ? new LastServices(subject(id)).events(form)
                                    : new EventForms(form, zoneOf(assets.get(id)), pages.now())
                                            .eventsFor(id, database));
                    return pages.goTo(addressOf(id), "Recorded. The plan follows in a moment.");
                },
                this::view);
    }

    private ZoneId zoneOf(AssetView asset) {
        return Optional.ofNullable(asset.tracked())
                .map(it -> classes.catalog().get(it.classId()).spec().zone())
                .orElse(ZoneId.of("UTC"));
    }

    private PlanningSubject subject(String id) {
        return subjects.of(List.of(id)).stream()
                .findFirst()
                .orElseThrow(() -> new Conflict("The asset's ages cannot be derived."));
    }

    private AssetView asset() {
        return assets.get(pages.query().needId("id"));
    }

    private View view(PageForm form) {
        AssetView asset = asset();
        Optional<PlanningSubject> subject =
                subjects.of(List.of(asset.id())).stream().findFirst();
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
        boolean everyEvent = pages.query().value("events").equals("all");
        Frame frame = pages.frame(subject.map(it -> it.asset().name()).orElse(asset.id()), Section.FLEET)
                .liveAt(addressOf(asset.id())
                        + (everyEvent ? "&events=all" : "")
                        + (cursor.isEmpty() ? "" : "&cursor=" + Shown.url(cursor)));
        return database.snapshot(sql -> {
            Optional<Plan> plan = assets.readablePlan(sql, asset.id());
            Optional<Charts> charts = subject.map(it -> new Charts(
                    AgeChart.of(sql, catalog, it, plan.map(Plan::actions).orElse(List.of())),
                    plan.flatMap(Plan::nextAction)
                            .filter(next -> asset.status() == AssetStatus.IN_SERVICE)
                            .flatMap(next -> CurveChart.of(Adviser.curve(it, null), next.overdue()))
                            .orElse(null)));
            Records records = records(sql, asset, owner, cursor, everyEvent);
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
                            Choice.of(new TreeSet<>(catalog.classes().keySet())),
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
                            subject.map(it -> new LastServices(it).filled(form)).orElse(form)));
        });
    }

    private static Records records(
            Sql sql, AssetView asset, Optional<AssetClass> owner, String cursor, boolean everyEvent) {
        String id = asset.id();
        Paging paging = Paging.of(cursor, Integer.toString(SHOWN));
        var events = new EventHistory(sql);
        boolean signals = events.hasSignals(id);
        Page<HistoryItem> history =
                signals && !everyEvent ? events.pageWithoutSignals(id, paging) : events.page(id, paging);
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
                        .map(it -> EventInWords.of(it, owner, costs, moves))
                        .toList(),
                Objects.requireNonNullElse(history.next(), ""),
                signals,
                everyEvent,
                Optional.ofNullable(asset.tracked()).map(AssetView.Tracked::meters).orElse(List.of()).stream()
                        .filter(it -> it.unit() != UsageUnit.DAYS
                                && it.usagePerDay() == null
                                && !events.hasReadingAt(id, it.id(), it.readAt()))
                        .map(MeterView::id)
                        .toList());
    }
}
