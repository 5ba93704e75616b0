package io.fettle.gateway.store;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.view.AssetView;
import io.fettle.model.PublicName;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.WebApplicationException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads assets and their plans, as they stand now. */
@Singleton
public class Assets {
    private final EntityManager entities;
    private final Classes classes;
    private final Clock clock;
    private final Admission admission;

    Assets(EntityManager entities, Classes classes, Clock clock, Admission admission) {
        this.admission = admission;
        this.entities = entities;
        this.classes = classes;
        this.clock = clock;
    }

    /** Assets that wait are listed only when that status is asked for. */
    @Transactional
    public Page<AssetView> list(
            @Nullable String classId, @Nullable String depot, @Nullable AssetStatus status, Paging asked) {
        Select<AssetRow> select = new Select<>(AssetRow.class, "from AssetRow it")
                .where("it.id > ?", asked.afterId())
                .where(
                        status == null ? "it.status <> ?" : "it.status = ?",
                        PublicName.of(requireNonNullElse(status, AssetStatus.WAITING)))
                .matching("it.classId", "class", classId)
                .matching("it.depot", "depot", depot);
        Paging paging = admission.fit(asked, select.sizes(entities, "it.bytes", "it.id", asked));
        List<AssetRow> rows = select.first(entities, "it.id", paging);
        Catalog catalog = classes.catalog();
        return paging.page(rows, row -> Paging.Cursor.of(row.id()), row -> view(row, catalog));
    }

    @Transactional
    public AssetView get(String id) {
        AssetRow row = requireHeardOf(id);
        if (row.status() == AssetStatus.WAITING) {
            throw missing("The asset " + Text.quoted(id) + " is not known yet. "
                    + row.problem().orElse(""));
        }
        return view(row, classes.catalog());
    }

    @Transactional
    public AssetRow requireHeardOf(String id) {
        Text.requireId("id", id);
        return Optional.ofNullable(entities.find(AssetRow.class, id))
                .orElseThrow(() -> missing("There is no asset " + Text.quoted(id) + "."));
    }

    @Transactional
    public Plan plan(String id) {
        AssetRow asset = requireHeardOf(id);
        PlanRow plan = entities.find(PlanRow.class, id);
        if (plan == null) {
            throw missing("The asset " + Text.quoted(id) + " has no plan yet. "
                    + asset.problem().orElse("It is being planned."));
        }
        return current(plan.plan(), asset, classes.catalog());
    }

    @Transactional
    public Page<Plan> plans(@Nullable String classId, Paging asked) {
        var select = new Select<>(
                        Planned.class,
                        "select it, asset",
                        "from PlanRow it join AssetRow asset on asset.id = it.assetId")
                .matching("it.classId", "class", classId);
        Optional.ofNullable(asked.after())
                .ifPresent(after -> select.where("(it.urgency, it.assetId) > (?, ?)", after.rank(), after.id()));
        Paging paging =
                admission.fit(asked, select.sizes(entities, "it.bytes + asset.bytes", "it.urgency, it.assetId", asked));
        List<Planned> rows = select.first(entities, "it.urgency, it.assetId", paging);
        Catalog catalog = classes.catalog();
        return paging.page(
                rows, row -> row.plan().cursor(), row -> current(row.plan().plan(), row.asset(), catalog));
    }

    public record Planned(PlanRow plan, AssetRow asset) {}

    private AssetView view(AssetRow row, Catalog catalog) {
        return row.tracked()
                .map(asset -> AssetView.of(asset, asset.specIn(catalog), clock.instant()))
                .orElseGet(() ->
                        new AssetView(row.id(), row.status(), row.problem().orElse(null), null));
    }

    /** Usage that passes as expected publishes nothing, so the usage left is worked out here. */
    private Plan current(Plan published, AssetRow row, Catalog catalog) {
        return row.tracked()
                .map(asset -> published.seenFrom(asset.projectedTo(clock.instant(), asset.specIn(catalog))
                        .usage()))
                .orElse(published);
    }

    private static WebApplicationException missing(String detail) {
        return Problem.of(404, detail).exception();
    }
}
