package io.fettle.gateway.page.classes;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.price.PriceCheck;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.RiskyAssets;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.BackgroundCache;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.review.ActualCosts;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A class's programme and its fit, or with {@code item} in the address, one item and its fit. */
@Path("/class")
public class ClassPage {
    /** @param assetClass the class or the item whose fit is shown; {@code owner} is always the class */
    public record Details(
            AssetClass owner,
            AssetClass assetClass,
            List<ProgrammeLine> programme,
            FitInUse fit,
            FitState state,
            LearnedDuty duty,
            @Nullable Chart chart,
            List<ClassFit> fits,
            List<RiskyAsset> risky,
            List<PriceCheck> costs,
            boolean empty) {

        public List<ClassTerms> terms() {
            return ClassTerms.of(assetClass.configured(), owner.spec(), rule());
        }

        public Optimisation.@Nullable Offer offer() {
            return new Optimisation(owner, assetClass).offer().orElse(null);
        }

        public boolean canGoBack() {
            return new Optimisation(owner, assetClass).canGoBack();
        }

        /** Whether it follows a rule of the firm's own, with too little on record to do better. */
        public boolean awaitsEvidence() {
            return !assetClass.spec().policy().needsLifetime()
                    && assetClass.spec().learnsLifetime()
                    && assetClass.spec().lifetime() == null;
        }

        public List<String> warnings() {
            return fit.answer().warnings().stream().map(Blueprint::inPageWords).toList();
        }

        public boolean isLognormal() {
            return fit.answer().lifetime() instanceof Lognormal;
        }

        /** Whether that is the first line of its clock, which has the button for all of them. */
        public boolean opensClock(PriceCheck check) {
            return costs.stream()
                    .filter(it -> Objects.equals(it.item(), check.item()))
                    .findFirst()
                    .equals(Optional.of(check));
        }

        public List<PriceCheck> parted() {
            return costs.stream().filter(PriceCheck::misleads).toList();
        }

        public boolean isItem() {
            return assetClass.itemId() != null;
        }

        /** False for a machine whose items are all that there is to plan or learn. */
        public boolean showsFit() {
            return isItem()
                    || programme.isEmpty()
                    || assetClass.spec().policy().plansPms()
                    || assetClass.spec().lifetime() != null
                    || assetClass.spec().condition() != null
                    || !fits.isEmpty();
        }

        /** The names of the items shown that have no failure law. */
        public List<String> lawless() {
            return owner.lawlessItems()
                    .filter(it -> !isItem() || it.id().equals(assetClass.itemId()))
                    .map(ItemSpec::label)
                    .toList();
        }

        /** What the fit counts as units of their own. */
        public String unitNoun() {
            return programme.stream().anyMatch(it -> isItem() && !it.positions().isEmpty()) ? "position" : "asset";
        }

        public String rule() {
            return RuleInWords.of(assetClass.spec(), owner.spec());
        }

        public String family() {
            return familyOf(fit.answer().lifetime());
        }

        public String familyOf(ClassFit one) {
            return familyOf(one.answer().lifetime());
        }

        private static String familyOf(@Nullable Lifetime law) {
            return Optional.ofNullable(law)
                    .map(it ->
                            StringUtils.capitalize(PublicName.of(it.getClass()).replace('-', ' ')))
                    .orElse("");
        }

        public double costOfDoubt() {
            return Optional.ofNullable(fit.answer().optimum())
                    .map(it -> it.errorCostRate() / it.costRate())
                    .orElse(0.0);
        }

        public boolean isInUse(ClassFit one) {
            return Objects.equals(fit.number(), one.number());
        }
    }

    public record View(Frame frame, Details page, PageForm form) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;
    private final Fits fits;
    private final ActualCosts actualCosts;
    private final BackgroundCache<AssetClass, ActualCosts.Checks> checks;

    ClassPage(Pages pages, Database database, Classes classes, Fits fits, ActualCosts actualCosts, Overview overview) {
        this.actualCosts = actualCosts;
        checks = overview.recent(it -> actualCosts.of(it.id()));
        this.pages = pages;
        this.database = database;
        this.classes = classes;
        this.fits = fits;
    }

    static String addressOf(String classId) {
        return "/class?id=" + Shown.url(classId);
    }

    private static String addressOf(AssetClass classOrItem) {
        String item = classOrItem.itemId();
        return addressOf(classOrItem.classId()) + (item == null ? "" : "&item=" + Shown.url(item));
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    private View view(PageForm form) {
        AssetClass found = assetClass();
        AssetClass owner = classes.require(found.classId());
        List<ProgrammeLine> programme = owner.spec().allItems().stream()
                .filter(it -> found.itemId() == null || it.id().equals(found.itemId()))
                .map(it -> ProgrammeLine.of(owner, it, stateOf(owner.item(it), it.mandatory())))
                .toList();
        Optional<ProgrammeLine> chosen =
                programme.stream().filter(it -> found.itemId() != null).findFirst();
        FitInUse inUse = fits.inUse(found.id());
        List<ClassFit> latest = fits.list(found.id(), Paging.of(null, "10")).items();
        Optional<Chart> chart = fits.findOrNewest(found.id(), inUse.number())
                .filter(it -> !it.curve().isEmpty())
                .map(it -> chart(it, found.spec()));
        String name = classes.catalog().nameOf(owner.id());
        return new View(
                pages.frame(name + chosen.map(it -> ": " + it.name()).orElse(""), Section.CLASSES)
                        .liveAt(addressOf(found)),
                new Details(
                        owner,
                        found,
                        programme,
                        inUse,
                        chosen.map(ProgrammeLine::state).orElseGet(() -> stateOf(found, false)),
                        database.transaction(sql -> LearnedDuty.of(sql, found, inUse.answer())),
                        chart.orElse(null),
                        latest,
                        database.transaction(sql -> RiskyAssets.page(sql, found, Paging.of(null, "10")))
                                .items(),
                        checks.get(owner).stream()
                                .flatMap(it -> it.items().stream())
                                .filter(it ->
                                        found.itemId() == null || found.itemId().equals(it.item()))
                                .toList(),
                        !classes.isUsed(owner.id())),
                form.name().equals("rename") ? form : form.with(Map.of("form", "rename", "name", name)));
    }

    @POST
    @Needs(Right.PLAN)
    public Response change() {
        return switch (pages.form().name()) {
            case "rename", "delete", "optimise", "own-rule" -> pages.submit(this::edit, this::view);
            default -> choose();
        };
    }

    private Response edit(PageForm form) {
        AssetClass found = assetClass();
        AssetClass owner = classes.require(found.classId());
        if (form.name().equals("delete")) {
            classes.delete(owner.id());
            return pages.goTo("/classes", "The class is deleted.");
        }
        var optimisation = new Optimisation(owner, found);
        ClassSpec spec = switch (form.name()) {
            case "rename" -> renamed(owner, form.needText("name"));
            case "optimise" -> optimisation.taken();
            default -> optimisation.takenBack();
        };
        if (classes.defineAfter(owner.version(), owner.id(), spec).isEmpty()) {
            throw new Conflict("Someone has just changed this class. Try again.");
        }
        return pages.goTo(
                addressOf(found),
                form.name().equals("rename") ? "The class is renamed." : "Done. The plans follow in a moment.");
    }

    private static ClassSpec renamed(AssetClass owner, String name) {
        return Json.read(
                Json.tree(owner.configured()).put("name", name.equals(owner.id()) ? null : name), ClassSpec.class);
    }

    private Response choose() {
        AssetClass found = assetClass();
        String id = found.id();
        PageForm form = pages.form();
        switch (form.name()) {
            case "pin" -> fits.pin(id, form.need("number", form::whole));
            case "approve" -> fits.approve(id, form.need("number", form::whole));
            case "unpin" -> fits.unpin(id);
            case "follow-costs", "typed-costs" ->
                actualCosts.follow(
                        Classes.require(
                                classes.catalog(),
                                found.classId(),
                                form.id("item").orElse(null)),
                        form.name().equals("follow-costs"));
            default -> throw new InvalidField("", "this is not a form of the page");
        }
        return pages.goTo(addressOf(found), "Done. The plans follow in a moment.");
    }

    private AssetClass assetClass() {
        PageForm query = pages.query();
        return Classes.require(
                classes.catalog(), query.needId("id"), query.id("item").orElse(null));
    }

    private FitState stateOf(AssetClass learner, @Nullable Boolean mandatory) {
        FitInUse inUse = fits.inUse(learner.id());
        Optional<ClassFit> awaiting = Optional.ofNullable(inUse.awaitingApproval())
                .flatMap(number -> fits.findOrNewest(learner.id(), number));
        return FitState.of(learner.spec(), Boolean.TRUE.equals(mandatory), inUse, awaiting);
    }

    private static Chart chart(ClassFit fit, ClassSpec spec) {
        return new Chart(
                "Failures of an asset by usage since its last PM, as recorded and as fit " + fit.number() + " expects.",
                Chart.Axis.of("Since the last PM", Shown.key(spec.usageUnit())),
                Chart.Axis.of("Failures of an asset", ""),
                null,
                List.of(
                        new Chart.Series(
                                "Recorded", Chart.Look.STEPS, Chart.Ink.SECOND, points(fit, MeanFailures::observed)),
                        new Chart.Series(
                                "Fit " + fit.number(),
                                Chart.Look.LINE,
                                Chart.Ink.MAIN,
                                points(fit, MeanFailures::expected))),
                List.of());
    }

    private static List<Chart.Point> points(ClassFit fit, ToDoubleFunction<MeanFailures> figure) {
        return fit.curve().stream()
                .map(it -> Chart.Point.of(Figures.significant(it.age(), 4), figure.applyAsDouble(it)))
                .toList();
    }
}
