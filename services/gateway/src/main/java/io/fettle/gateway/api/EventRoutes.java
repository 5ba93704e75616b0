package io.fettle.gateway.api;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.TrackerBacklog;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.history.EventTopic;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Clock;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class EventRoutes {

    private final KafkaCluster kafka;
    private final Clock clock;
    private final TrackerBacklog backlog;
    private final Caller caller;

    private static final Set<EventType> OF_MECHANICS = EnumSet.of(
            EventType.METER_READ, EventType.METER_REPLACED, EventType.FAILURE_OCCURRED, EventType.MAINTENANCE_DONE);

    public record Accepted(int accepted) {}

    EventRoutes(KafkaCluster kafka, Clock clock, TrackerBacklog backlog, Caller caller) {
        this.caller = caller;
        this.backlog = backlog;
        this.kafka = kafka;
        this.clock = clock;
    }

    /** Needs no database, so events are taken even while it is down. */
    @POST
    @Path("events")
    @ResponseStatus(202)
    @Needs(value = Right.RECORD, audited = false)
    public Accepted post(@Context HttpHeaders headers, InputStream body) {
        kafka.requireUp();
        backlog.requireRoom();
        List<Event> events = EventRequest.read(headers, body, clock.instant());
        if (!caller.visitor().may(Right.SEND_EVENTS)
                && !events.stream().map(Event::type).allMatch(OF_MECHANICS::contains)) {
            throw Problem.of(403, "The role mechanic may send only readings, meter swaps, failures and jobs.")
                    .exception();
        }
        EventTopic.publish(kafka, events);
        return new Accepted(events.size());
    }
}
