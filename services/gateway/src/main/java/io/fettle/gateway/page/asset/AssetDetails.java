package io.fettle.gateway.page.asset;

import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.depot.DepotView;
import io.fettle.store.fleet.ListingQueries;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The form that changes an asset's name, depot or class. */
record AssetDetails(PlanningSubject machine, Catalog catalog) {
    PageForm stored() {
        TrackedAsset asset = machine.asset();
        return PageForm.EMPTY
                .named("details")
                .orElse("name", asset.name())
                .orElse("depot", asset.depot())
                .with("classId", asset.classId());
    }

    /** Those that it can move to. */
    List<Choice> classes() {
        return Choice.ofClasses(catalog.classes().values().stream()
                .filter(it -> it.spec().usageUnit() == machine.spec().usageUnit())
                .toList());
    }

    /** Says only what is changed; empty if nothing is. */
    Optional<EventData> change(PageForm sent, Sql sql) {
        PageForm stored = stored();
        PageForm form = sent.onto(stored);
        Predicate<String> changed = field -> !form.agreesWith(stored, field);
        if (Stream.of("name", "depot", "classId").noneMatch(changed)) {
            return Optional.empty();
        }
        String name = changed.test("name") ? form.text("name").orElse(null) : null;
        String depot = changed.test("depot") ? form.id("depot").orElse(null) : null;
        var change = new EventData.AssetUpdated(
                changed.test("classId") ? joinable(form.needId("classId")) : null,
                name,
                depot,
                null,
                null,
                null,
                null,
                null,
                (changed.test("name") && name == null) ? true : null,
                (changed.test("depot") && depot == null) ? true : null);
        sent.confirm(doubtOfDepot(sql, depot).stream().toList());
        return Optional.of(change);
    }

    /** A depot need not be defined, but where others are, a new name is likely to be a slip. */
    static Optional<String> doubtOfDepot(Sql sql, @Nullable String depot) {
        var fleet = new ListingQueries(sql);
        if (depot == null || fleet.isDepot(depot)) {
            return Optional.empty();
        }
        List<String> defined = DepotTable.all(sql).stream().map(DepotView::id).toList();
        return Optional.of("There is no depot " + Text.quoted(depot)
                        + " yet, so its orders will get no slots. The depots are "
                        + StringUtils.abbreviate(String.join(", ", defined), 200) + ".")
                .filter(it -> !defined.isEmpty());
    }

    private String joinable(String classId) {
        ClassSpec other = catalog.find(classId)
                .orElseThrow(() -> new InvalidField("classId", "is not a class"))
                .spec();
        if (other.usageUnit() != machine.spec().usageUnit()) {
            throw new InvalidField(
                    "classId",
                    "counts %s, and the asset counts %s. If it was added to the wrong class, correct its registration in the history"
                            .formatted(
                                    Shown.key(other.usageUnit()),
                                    Shown.key(machine.spec().usageUnit())));
        }
        return classId;
    }
}
