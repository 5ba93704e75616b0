package io.fettle.gateway.review;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sets Fettle's advice beside the published plans. It stores nothing, and raises no order. */
@Singleton
public class AdviceBeside {
    /** Each takes a plan and a forecast, and the caller is waiting. */
    private static final int MOST_AT_ONCE = 100;

    private final Assets assets;
    private final Subjects subjects;
    private final Classes classes;
    private final HeavyWork heavy;

    AdviceBeside(Assets assets, Subjects subjects, Classes classes, HeavyWork heavy) {
        this.assets = assets;
        this.subjects = subjects;
        this.classes = classes;
        this.heavy = heavy;
    }

    /** @throws NotFound for an asset that has no plan */
    public SideBySide of(String assetId) {
        Plan published = assets.plan(assetId);
        return subjects.find(assetId)
                .map(it -> SideBySide.of(it, published))
                .orElseThrow(() -> new NotFound("There is no tracked asset " + Text.quoted(assetId) + "."));
    }

    /** The most urgent first. */
    public Page<SideBySide> ofClass(String classId, Paging paging) {
        Page<Plan> plans = assets.plans(
                classes.require(classId).id(), new Paging(paging.after(), Math.min(MOST_AT_ONCE, paging.limit())));
        Map<String, PlanningSubject> found = subjects
                .of(plans.items().stream().map(Plan::assetId).toList())
                .stream()
                .collect(Collectors.toMap(it -> it.asset().id(), it -> it));
        return heavy.run(() -> plans.flatMap(
                plan -> Optional.ofNullable(found.get(plan.assetId())).map(it -> SideBySide.of(it, plan))));
    }
}
