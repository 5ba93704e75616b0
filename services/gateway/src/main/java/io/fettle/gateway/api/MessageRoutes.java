package io.fettle.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.message.Channel;
import io.fettle.domain.message.RecipientSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.model.PublicName;
import io.fettle.store.message.RecipientView;
import io.fettle.store.message.Recipients;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;

/** What any user hears. A token belongs to no user, so users choose for themselves on their own page. */
@Path("/api/v1/users/{id}/messages")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.ADMINISTER)
public class MessageRoutes {
    private final Recipients recipients;
    private final Lists lists;

    MessageRoutes(Recipients recipients, Lists lists) {
        this.lists = lists;
        this.recipients = recipients;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@PathParam("id") String user, @BeanParam ListParameters part) {
        return lists.answer(
                part,
                RecipientView.class,
                paging -> paging.counted(recipients.of(user).stream()
                        .skip(Math.max(0, paging.afterSeq()))
                        .toList()));
    }

    @PUT
    @Path("{channel}")
    public RecipientView put(@PathParam("id") String user, @PathParam("channel") String channel, InputStream body) {
        JsonNode json =
                Body.jsonWithout(body, List.of("channel", "host", "waiting", "lastSentAt", "lastError", "nextTryAt"));
        return recipients.put(user, named(channel), Json.read(json, RecipientSpec.class), true);
    }

    @DELETE
    @Path("{channel}")
    public void delete(@PathParam("id") String user, @PathParam("channel") String channel) {
        recipients.delete(user, named(channel));
    }

    @POST
    @Path("{channel}/test")
    @ResponseStatus(202)
    public RecipientView test(@PathParam("id") String user, @PathParam("channel") String channel) {
        return recipients.sendTest(user, named(channel));
    }

    private static Channel named(String channel) {
        return PublicName.parse(Channel.class, "channel", channel);
    }
}
