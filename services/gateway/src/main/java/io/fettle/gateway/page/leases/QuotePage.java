package io.fettle.gateway.page.leases;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.hire.LesseeSeverity;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.assets.Lessees;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.view.AssetQuote;
import io.fettle.gateway.view.ClassQuotes;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.QuotedSeverity;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which asset should take a new lease, and what its wear will cost. */
@Path("/leases/quote")
public class QuotePage {
    private static final int LISTED = 20;

    public record Details(
            PageForm form,
            List<Choice> classes,
            List<Choice> depots,
            List<Choice> lessees,
            @Nullable ClassQuotes quotes) {
        public String booking(AssetQuote quote) {
            return "/hires"
                    + form.with(
                                    "severity",
                                    quote.duty().severitySource() == QuotedSeverity.Source.LESSEE
                                            ? BigDecimal.valueOf(quote.duty().severity())
                                                    .toPlainString()
                                            : form.value("severity"))
                            .with("class", "")
                            .with("depot", "")
                            .with("form", "booking")
                            .with("asset", quote.assetId())
                            .query()
                    + "#book";
        }

        /** Which duty the quotes assume, and why. */
        public String dutyInWords() {
            if (quotes == null || quotes.items().isEmpty()) {
                return "";
            }
            QuotedSeverity duty = quotes.items().get(0).duty();
            LesseeSeverity usual = duty.lesseeUsual();
            String past = usual == null ? "" : Figures.count(usual.hires(), "past hire") + " of this class";
            return "Quoted at a duty of " + Figures.number(duty.severity())
                    + switch (duty.severitySource()) {
                        case GIVEN ->
                            ", as you typed it."
                                    + (usual == null
                                            ? ""
                                            : " Over " + past + ", " + usual.lessee() + " has worked at "
                                                    + Figures.number(usual.severity()) + ".");
                        case LESSEE -> ", which is this lessee's mean over " + past + ". Type a duty to quote another.";
                        case NORMAL ->
                            form.value("lessee").isBlank()
                                    ? ", which is normal."
                                    : ", which is normal: this lessee has no finished hire of this class.";
                    };
        }

        public List<ClassQuotes.Unquoted> someUnavailable() {
            return quotes == null
                    ? List.of()
                    : quotes.unavailable().stream().limit(LISTED).toList();
        }
    }

    public record View(Frame frame, Details page) implements TemplateInstance {}

    private final Pages pages;
    private final Classes classes;
    private final Adviser adviser;
    private final Overview overview;
    private final Database database;

    QuotePage(Pages pages, Classes classes, Adviser adviser, Overview overview, Database database) {
        this.database = database;
        this.pages = pages;
        this.classes = classes;
        this.adviser = adviser;
        this.overview = overview;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm form = pages.query();
        try {
            return pages.show(view(form, form.name().isEmpty() ? null : quotes(form)));
        } catch (InvalidField invalid) {
            return pages.show(400, view(form.refused(invalid), null));
        }
    }

    private ClassQuotes quotes(PageForm form) {
        AssetClass assetClass = classes.require(form.needId("class"));
        ZoneId zone = assetClass.spec().zone();
        ClassQuotes all = adviser.quoteClass(
                assetClass.id(),
                form.id("depot").orElse(null),
                new QuoteRequest(
                        form.need("duration", form::number),
                        form.number("severity").orElse(null),
                        form.need("startsAt", it -> form.time(it, zone)),
                        form.need("endsAt", it -> form.time(it, zone)),
                        Lessees.in(form, database).orElse(null)));
        return new ClassQuotes(
                all.items().stream().limit(LISTED).toList(),
                all.notQuoted().stream().limit(LISTED).toList(),
                all.unavailable());
    }

    private View view(PageForm form, @Nullable ClassQuotes quotes) {
        List<Choice> choices = new TreeMap<>(classes.catalog().classes())
                .values().stream()
                        .map(it -> new Choice(
                                it.id(),
                                it.id() + " (" + Shown.key(it.spec().usageUnit()) + ", "
                                        + it.spec().zone() + ")"))
                        .toList();
        return new View(
                pages.frame("Quote a lease", Section.LEASES),
                new Details(
                        form.with("form", "quote"),
                        choices,
                        Choice.after("All depots", overview.depots()),
                        overview.lessees(),
                        quotes));
    }
}
