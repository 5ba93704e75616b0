package io.fettle.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.model.PublicName;
import io.fettle.store.webhook.DeliveryLog;
import io.fettle.store.webhook.WebhookView;
import io.fettle.store.webhook.Webhooks;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/webhooks")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.ADMINISTER)
public class WebhookRoutes {
    private final Webhooks webhooks;
    private final DeliveryLog log;
    private final Lists lists;

    WebhookRoutes(Webhooks webhooks, DeliveryLog log, Lists lists) {
        this.lists = lists;
        this.webhooks = webhooks;
        this.log = log;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(part, WebhookView.class, paging -> webhooks.list(paging));
    }

    @GET
    @Path("{id}")
    public WebhookView get(@PathParam("id") String id) {
        return webhooks.require(id);
    }

    @PUT
    @Path("{id}")
    public WebhookView put(@PathParam("id") String id, InputStream body) {
        JsonNode json = Body.jsonWithout(body, List.of("id", "pausedUntil", "waiting", "failed"));
        return webhooks.define(id, Json.read(json, WebhookSpec.class));
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        webhooks.delete(id);
    }

    @GET
    @Path("{id}/deliveries")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response deliveries(
            @PathParam("id") String id, @QueryParam("state") @Nullable String state, @BeanParam ListParameters part) {
        return lists.answer(
                part,
                Delivery.class,
                paging -> log.list(
                        webhooks.require(id).id(),
                        Optional.ofNullable(state).map(it -> PublicName.parse(Delivery.State.class, "state", it)),
                        paging));
    }

    @POST
    @Path("{id}/replay")
    public DeliveryLog.Replayed replay(@PathParam("id") String id, InputStream body) {
        return log.replay(webhooks.require(id).id(), Json.read(Body.jsonOrEmpty(body), DeliveryLog.Replay.class));
    }
}
