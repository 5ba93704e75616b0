package io.fettle.store.order;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.VisitCompletion;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import java.time.Clock;
import java.util.Collections;
import java.util.Optional;
import java.util.UUID;

/** Takes people's steps on all the orders of a visit at once. */
public final class VisitCommands {
    private final Database database;
    private final OrderCommands orders;
    private final CatalogCache classes = new CatalogCache();

    public VisitCommands(Database database, Clock clock) {
        this.database = database;
        orders = new OrderCommands(database, clock);
    }

    /** @throws NotFound if there is none */
    public WorkshopVisit require(UUID id) {
        return Optional.of(database.transaction(sql -> new OrderQueries(sql).ofVisit(id)))
                .filter(it -> !it.isEmpty())
                .map(it -> WorkshopVisit.of(id, it))
                .orElseThrow(() -> unknown(id));
    }

    /**
     * A step that finds its work done already changes nothing, so a retry is safe.
     *
     * @throws Conflict if the visit's state does not allow it
     */
    public WorkshopVisit take(UUID id, OrderStep step, String account) {
        WorkshopVisit visit = orders.take(id, account, (live, all) -> Collections.nCopies(live.size(), step))
                .orElseThrow(() -> unknown(id));
        WorkOrder.Status reached = step instanceof OrderStep.Start
                ? WorkOrder.Status.IN_PROGRESS
                : step instanceof OrderStep.Cancel ? WorkOrder.Status.CANCELLED : WorkOrder.Status.OPEN;
        if (database.transaction(sql -> new OrderQueries(sql).ofVisit(id)).stream()
                .noneMatch(it -> it.status() == reached
                        || (step instanceof OrderEdit && it.status().isLive()))) {
            throw refused(visit, OrderStep.nameOf(step.getClass()));
        }
        return visit;
    }

    /** @throws Conflict if it was cancelled */
    public WorkshopVisit complete(UUID id, VisitCompletion report, String account) {
        Catalog catalog = database.transaction(classes::current);
        WorkshopVisit visit = orders.take(
                        id, account, (live, all) -> report.stepsFor(live, all, it -> priceOf(it, catalog)))
                .orElseThrow(() -> unknown(id));
        if (visit.status() == WorkOrder.Status.CANCELLED) {
            throw refused(visit, "complete");
        }
        return visit;
    }

    private static double priceOf(WorkOrder order, Catalog catalog) {
        return catalog.get(order.brief().classId())
                .priceOf(order.brief().item(), order.kind())
                .orElse(0.0);
    }

    private static Conflict refused(WorkshopVisit visit, String step) {
        return new Conflict(
                "The visit is " + PublicName.of(visit.status()) + ", which does not allow the step " + step + ".");
    }

    private static NotFound unknown(UUID id) {
        return new NotFound("There is no visit " + id + ".");
    }
}
