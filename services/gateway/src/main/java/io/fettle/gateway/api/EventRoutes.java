package io.fettle.gateway.api;

import io.fettle.domain.event.Event;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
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
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class EventRoutes {

    private final KafkaCluster kafka;
    private final Clock clock;
    private final TrackerBacklog backlog;

    public record Accepted(int accepted) {}

    EventRoutes(KafkaCluster kafka, Clock clock, TrackerBacklog backlog) {
        this.backlog = backlog;
        this.kafka = kafka;
        this.clock = clock;
    }

    /** Needs no database, so events are taken even while it is down. */
    @POST
    @Path("events")
    @ResponseStatus(202)
    @Needs(value = Right.SEND_EVENTS, audited = false)
    public Accepted post(@Context HttpHeaders headers, InputStream body) {
        kafka.requireUp();
        backlog.requireRoom();
        List<Event> events = EventRequest.read(headers, body, clock.instant());
        EventTopic.publish(kafka, events);
        return new Accepted(events.size());
    }
}
