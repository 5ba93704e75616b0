package io.fettle.gateway.page.reports;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Ownership;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.domain.ownership.LeaseRate;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.AssetNames;
import io.quarkus.qute.TemplateExtension;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keep or sell, and the rate for a lease: for each machine of a class, and for one machine with figures of its own. */
@Path("/reports/keep-or-sell")
@Needs(Right.READ)
public class KeepOrSellPages {
    private static final List<String> OF_SALE =
            List.of("purchasePrice", "resale", "discountRatePerYear", "horizonYears");
    private static final List<String> OF_LEASE = List.of("months", "usagePerYear", "severity");

    /**
     * An answer, or why there is none.
     *
     * @param form the query, with any complaint about this answer's fields
     * @param export the query of its CSV
     */
    public record Answered<T>(Optional<T> found, PageForm form, String problem, String export) {
        public boolean exists() {
            return found.isPresent();
        }

        public T value() {
            return found.orElseThrow();
        }
    }

    /** @param classId empty where there is no class yet */
    public record OfClass(
            Frame frame,
            PageForm query,
            List<Choice> classes,
            List<Choice> depots,
            String classId,
            @Nullable UsageUnit unit,
            Answered<OwnerAdvice.ClassSales> sales,
            Answered<LeaseRate> lease)
            implements TemplateInstance {}

    public record OfAsset(
            Frame frame,
            PageForm query,
            String assetId,
            String classId,
            UsageUnit unit,
            Answered<KeepOrSell> sale,
            Answered<LeaseRate> lease)
            implements TemplateInstance {}

    private final Pages pages;
    private final Overview overview;
    private final HeavyWork heavy;
    private final Database database;
    private final OwnerAdvice advice;

    KeepOrSellPages(Pages pages, Overview overview, HeavyWork heavy, Database database, Clock clock) {
        this.pages = pages;
        this.overview = overview;
        this.heavy = heavy;
        this.database = database;
        advice = new OwnerAdvice(database, new CatalogCache(), clock);
    }

    @GET
    public Response ofClass() {
        List<Choice> classes = overview.classes();
        Frame frame = pages.frame("Keep or sell", Section.REPORTS);
        if (classes.isEmpty()) {
            return pages.show(new OfClass(
                    frame,
                    PageForm.EMPTY,
                    classes,
                    List.of(),
                    "",
                    null,
                    new Answered<>(Optional.empty(), PageForm.EMPTY, "", ""),
                    new Answered<>(Optional.empty(), PageForm.EMPTY, "", "")));
        }
        AssetClass owner = advice.classOf(pages.query()
                .id("class")
                .orElseGet(() -> classes.stream()
                        .map(Choice::value)
                        .filter(it -> advice.classOf(it).spec().ownership() != null)
                        .findFirst()
                        .orElse(classes.get(0).value())));
        PageForm query = asked(owner, List.of("depot")).with("class", owner.id());
        return pages.show(new OfClass(
                frame,
                query,
                classes,
                Choice.after("All depots", overview.depots()),
                owner.id(),
                owner.spec().usageUnit(),
                sale(query, "depot", () -> advice.ofClass(owner.id(), query, pages.paging())),
                answer(query, OF_LEASE, () -> advice.leaseOfNew(owner.id(), query))));
    }

    @GET
    @Path("asset")
    public Response ofAsset() {
        String id = pages.query().needId("id");
        AssetClass owner = advice.classOf(database.transaction(sql -> new AssetSearch(sql).classOf(id))
                .orElseThrow(() -> new NotFound("There is no tracked asset " + Text.quoted(id) + ".")));
        String name =
                database.transaction(sql -> new AssetNames(sql).of(List.of(id))).getOrDefault(id, id);
        PageForm query = asked(owner, List.of("id", "ageYears"));
        return pages.show(new OfAsset(
                pages.frame("Keep or sell " + name, Section.REPORTS),
                query,
                id,
                owner.id(),
                owner.spec().usageUnit(),
                sale(query, "ageYears", () -> advice.ofAsset(id, query)),
                answer(query, OF_LEASE, () -> advice.leaseOfAsset(id, query))));
    }

    /** What was typed, and else what is taken, so that no figure is hidden. */
    private PageForm asked(AssetClass owner, List<String> others) {
        Optional<Ownership> given = Optional.ofNullable(owner.spec().ownership());
        PageForm typed = PageForm.EMPTY;
        for (String field :
                Stream.of(others, OF_SALE, OF_LEASE).flatMap(List::stream).toList()) {
            typed = typed.orElse(
                    field,
                    pages.query()
                            .text(field)
                            .map(it -> pages.query().value(field))
                            .orElse(null));
        }
        return typed.orElse(
                        "purchasePrice",
                        given.map(it -> Figures.plain(it.purchasePrice())).orElse(null))
                .orElse(
                        "resale",
                        given.map(Ownership::resale).map(OwnerAdvice::written).orElse(null))
                .orElse(
                        "discountRatePerYear",
                        given.map(Ownership::discountRatePerYear)
                                .map(Figures::plain)
                                .orElse(null))
                .orElse("horizonYears", KeepOrSell.USUAL_HORIZON_YEARS)
                .orElse("months", OwnerAdvice.USUAL_LEASE_MONTHS);
    }

    /** With no price, the page asks for one and finds no fault. */
    private <T> Answered<T> sale(PageForm query, String other, Supplier<T> work) {
        return query.text("purchasePrice").isEmpty()
                ? new Answered<>(
                        Optional.empty(),
                        query,
                        "Give the price of a new machine, here or in the class, under Buying and selling.",
                        "")
                : answer(
                        query, Stream.concat(OF_SALE.stream(), Stream.of(other)).toList(), work);
    }

    private <T> Answered<T> answer(PageForm query, List<String> fields, Supplier<T> work) {
        try {
            String export = PageForm.EMPTY
                    .with(fields.stream().collect(Collectors.toMap(it -> it, query::value)))
                    .with("format", "csv")
                    .query();
            return new Answered<>(Optional.of(heavy.run(work)), query, "", export);
        } catch (InvalidField invalid) {
            if (invalid.field().equals("usagePerYear")
                    && query.text("usagePerYear").isEmpty()) {
                return new Answered<>(
                        Optional.empty(), query, "Give the usage a year, since no usual pace is known.", "");
            }
            return new Answered<>(
                    Optional.empty(),
                    query.refused(invalid),
                    fields.contains(invalid.field()) ? "" : Text.why(invalid),
                    "");
        } catch (Conflict unforeseeable) {
            return new Answered<>(Optional.empty(), query, Text.why(unforeseeable), "");
        }
    }

    @TemplateExtension
    static Chart chart(KeepOrSell answer) {
        String currency = answer.advice().currency();
        List<Chart.Point> savings = Stream.concat(
                        Stream.of(Chart.Point.of(
                                Figures.significant(
                                        requireNonNull(answer.advice().ageYears()), 3),
                                0)),
                        answer.years().stream()
                                .map(it ->
                                        Chart.Point.of(Figures.significant(it.ageYears(), 3), Math.rint(it.saving()))))
                .toList();
        List<Chart.Point> best = Stream.ofNullable(answer.advice().sellAtAgeYears())
                .map(age -> Chart.Point.of(
                        Figures.significant(age, 3),
                        Math.rint(requireNonNull(answer.advice().saving()))))
                .toList();
        return new Chart(
                "What keeping the machine until each age saves against selling it now. The table below has the same figures.",
                new Chart.Axis(Chart.Scale.LEVEL, "Age when sold", "years", List.of()),
                Chart.Axis.of("Saving", currency),
                null,
                List.of(
                        new Chart.Series("Against selling now", Chart.Look.LINE, Chart.Ink.MAIN, savings),
                        new Chart.Series("Cheapest age", Chart.Look.DIAMONDS, Chart.Ink.GOOD, best)),
                List.of());
    }
}
