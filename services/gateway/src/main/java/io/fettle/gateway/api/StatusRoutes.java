package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.store.progress.Status;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.LostEvents;
import io.fettle.store.progress.Progress;
import io.fettle.store.progress.Warnings;
import io.fettle.store.queue.Stage;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/status")
@Produces(MediaType.APPLICATION_JSON)
public class StatusRoutes {
    private final Database database;
    private final KafkaCluster kafka;

    StatusRoutes(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    @GET
    @Needs(Right.READ)
    public Status get(@QueryParam("mark") @Nullable String earlier) {
        InputMark mark = Optional.ofNullable(earlier)
                .map(InputMark::decode)
                .filter(it -> !it.early())
                .orElseGet(() -> InputMark.now(database, kafka));
        return database.transaction(sql -> {
            Progress progress = Progress.of(sql, mark);
            long waiting = sql.one("select count(*) from asset where status = 'waiting'", row -> row.number("count"));
            Warnings warnings = Warnings.of(sql);
            return new Status(
                    !mark.early() && progress.isPast(Stage.RELAY),
                    mark.encode(),
                    progress.unread(),
                    progress.stages(),
                    refits(sql),
                    sql.one(
                            "select count(distinct depot_id) as pending, min(since) as oldest from depot_mark",
                            row -> new Status.Schedules(
                                    row.number("pending"),
                                    row.optionalInstant("oldest").orElse(null))),
                    waiting,
                    sql.one("select count(distinct asset_id) from import_hold", row -> row.number("count")),
                    warnings.lostEvents(),
                    warnings.setAside());
        });
    }

    /** Says that the loss has been dealt with. */
    @DELETE
    @Path("lost-events")
    @Needs(Right.ADMINISTER)
    public void dismissLostEvents() {
        database.run(LostEvents::dismiss);
    }

    private static Status.Refits refits(Sql sql) {
        return sql.one(
                """
                select * from (select count(distinct class_id) as pending, min(since) as oldest from class_mark) as marks,
                    (select count(*) filter (where document ->> 'outcome' = 'failed') as failed,
                            count(*) filter (where document ->> 'outcome' = 'awaiting-approval') as awaiting from refit) as outcomes
                """,
                row -> new Status.Refits(
                        row.number("pending"),
                        row.optionalInstant("oldest").orElse(null),
                        row.number("failed"),
                        row.number("awaiting")));
    }
}
