package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemOverride;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.review.AdviceBeside;
import io.fettle.gateway.review.SideBySide;
import io.fettle.gateway.view.AssetQuote;
import io.fettle.gateway.view.CostCurve;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.WhileIn;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.Policy;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.history.EventTopic;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.math.NumberUtils;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** One asset's own policy, and what other choices would cost it. */
@Path("/api/v1/assets")
@Produces(MediaType.APPLICATION_JSON)
public class AdviceRoutes {
    private static final String SOURCE = "/fettle/api";

    private final Adviser adviser;
    private final Assets assets;
    private final AdviceBeside advice;
    private final KafkaCluster kafka;
    private final Clock clock;

    AdviceRoutes(Adviser adviser, AdviceBeside advice, Assets assets, KafkaCluster kafka, Clock clock) {
        this.advice = advice;
        this.adviser = adviser;
        this.assets = assets;
        this.kafka = kafka;
        this.clock = clock;
    }

    @GET
    @Path("{id}/plan/curve")
    @Needs(Right.READ)
    public CostCurve curve(
            @PathParam("id") String id,
            @QueryParam("item") @Nullable String item,
            @QueryParam("delay") @Nullable String delay) {
        if (delay != null && !NumberUtils.isParsable(delay)) {
            throw new InvalidField("delay", "must be a plain number");
        }
        Double usage = delay == null ? null : Double.valueOf(delay);
        Require.positive("delay", usage);
        return adviser.curve(id, item, usage);
    }

    @GET
    @Path("{id}/plan/advice")
    @Needs(Right.READ)
    public SideBySide advice(@PathParam("id") String id) {
        return advice.of(id);
    }

    @GET
    @Path("{id}/plan/while-in")
    @Needs(Right.READ)
    public WhileIn whileIn(@PathParam("id") String id) {
        return adviser.whileIn(id);
    }

    /** It takes the place of what was said of that item before, so its id alone goes back to the class's. */
    @POST
    @Path("{id}/items")
    @ResponseStatus(202)
    @Needs(Right.PLAN)
    public EventRoutes.Accepted override(@PathParam("id") String id, InputStream body) {
        ItemOverride override = Json.read(Body.json(body), ItemOverride.class);
        adviser.check(id, override);
        return update(id, new EventData.AssetUpdated(null, null, null, null, null, null, null, List.of(override)));
    }

    @POST
    @Path("{id}/quotes")
    @Needs(value = Right.READ, audited = false)
    public AssetQuote quote(@PathParam("id") String id, InputStream body) {
        return adviser.quote(id, Json.read(Body.json(body), QuoteRequest.class));
    }

    @PUT
    @Path("{id}/policy")
    @ResponseStatus(202)
    @Needs(Right.PLAN)
    public EventRoutes.Accepted setPolicy(@PathParam("id") String id, InputStream body) {
        Policy policy = Json.read(Body.json(body), Policy.class);
        adviser.check(id, policy);
        return update(id, new EventData.AssetUpdated(null, null, null, policy, null, null));
    }

    @DELETE
    @Path("{id}/policy")
    @ResponseStatus(202)
    @Needs(Right.PLAN)
    public EventRoutes.Accepted dropPolicy(@PathParam("id") String id) {
        assets.requireHeardOf(id);
        return update(id, new EventData.AssetUpdated(null, null, null, null, true, null));
    }

    /** A policy decides what PMs do, so it is part of the history like any other fact about the asset. */
    private EventRoutes.Accepted update(String assetId, EventData change) {
        EventTopic.publish(
                kafka, List.of(new Event(SOURCE, UUID.randomUUID().toString(), assetId, clock.instant(), change)));
        return new EventRoutes.Accepted(1);
    }
}
