package io.fettle.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.intake.Adoption;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.FeedView;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.intake.Placing;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.FeedTrial;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.http.Problem;
import io.fettle.model.PublicName;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.FeedStatus;
import io.fettle.store.feed.Refusals;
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
import java.lang.reflect.RecordComponent;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class FeedRoutes {
    private static final int FAULTS_TOLD = 100;
    private static final List<String> ONLY_ANSWERED = Stream.concat(
                    Stream.of("id", "kind"),
                    Stream.of(FeedStatus.class.getRecordComponents()).map(RecordComponent::getName))
            .filter(it -> !it.equals("enabled"))
            .toList();

    /** @param faults why parts of the message could not be read */
    public record Taken(int readings, List<String> faults) {}

    private final Feeds feeds;
    private final Devices devices;
    private final Adoption adoption;
    private final Placing placing;
    private final Refusals refusals;
    private final Intake intake;
    private final Caller caller;
    private final Clock clock;
    private final Lists lists;

    FeedRoutes(
            Feeds feeds,
            Devices devices,
            Adoption adoption,
            Placing placing,
            Refusals refusals,
            Intake intake,
            Caller caller,
            Clock clock,
            Lists lists) {
        this.lists = lists;
        this.feeds = feeds;
        this.devices = devices;
        this.adoption = adoption;
        this.placing = placing;
        this.refusals = refusals;
        this.intake = intake;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("feeds")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(
                part,
                FeedView.class,
                paging ->
                        feeds.list(paging).map(it -> it.seenBy(caller.visitor().administers())));
    }

    @GET
    @Path("feeds/{id}")
    @Needs(Right.READ)
    public FeedView get(@PathParam("id") String id) {
        return feeds.view(id).seenBy(caller.visitor().administers());
    }

    @PUT
    @Path("feeds/{id}")
    @Needs(Right.ADMINISTER)
    public FeedView put(@PathParam("id") String id, InputStream body) {
        return feeds.define(id, FeedSpec.read(Body.jsonWithout(body, ONLY_ANSWERED)));
    }

    @DELETE
    @Path("feeds/{id}")
    @Needs(Right.ADMINISTER)
    public void delete(@PathParam("id") String id) {
        feeds.delete(id);
    }

    /** A message of which nothing could be read is refused, so that its sender shows an error too. */
    @POST
    @Path("feeds/{id}/messages")
    @ResponseStatus(202)
    @Needs(value = Right.SEND_EVENTS, audited = false)
    public Taken post(@PathParam("id") String id, InputStream body) {
        byte[] bytes = Body.bytes(body, Message.LARGEST);
        Feed feed = feeds.require(id);
        if (feed.source().isPulled() || !feed.stored().enabled()) {
            throw new Conflict(
                    feed.source().isPulled()
                            ? "This feed fetches its readings, and takes no posts."
                            : "This feed is disabled.");
        }
        Batch batch = intake.receive(feed, List.of(new Message(bytes, null, null)));
        if (batch.refusedWhole()) {
            throw Problem.of(400, batch.complaint().orElseThrow()).exception();
        }
        return new Taken(
                batch.readings(), batch.faults().stream().limit(FAULTS_TOLD).toList());
    }

    @GET
    @Path("feeds/{id}/devices")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response devices(
            @PathParam("id") String id, @QueryParam("state") @Nullable String state, @BeanParam ListParameters part) {
        return lists.answer(
                part,
                Device.class,
                paging -> devices.list(
                        feeds.require(id).id(),
                        Optional.ofNullable(state).map(it -> PublicName.parse(Device.State.class, "state", it)),
                        paging));
    }

    @PUT
    @Path("feeds/{id}/devices/{device}")
    @Needs(Right.PLAN)
    public Device match(@PathParam("id") String id, @PathParam("device") String device, InputStream body) {
        return adoption.match(feeds.require(id).id(), device, Json.read(Body.json(body), Adoption.Match.class));
    }

    @GET
    @Path("feeds/{id}/devices/{device}")
    @Needs(Right.READ)
    public Device device(@PathParam("id") String id, @PathParam("device") String device) {
        return placing.require(feeds.require(id).id(), device);
    }

    @PUT
    @Path("feeds/{id}/devices/{device}/placements/{key}")
    @Needs(Right.PLAN)
    public Device change(
            @PathParam("id") String id,
            @PathParam("device") String device,
            @PathParam("key") String key,
            InputStream body) {
        return placing.change(
                feeds.require(id).id(),
                device,
                key,
                Json.read(Body.jsonWithout(body, List.of("id")), Placing.Stated.class));
    }

    @DELETE
    @Path("feeds/{id}/devices/{device}/placements/{key}")
    @Needs(Right.PLAN)
    public Device takeBack(
            @PathParam("id") String id, @PathParam("device") String device, @PathParam("key") String key) {
        return placing.takeBack(feeds.require(id).id(), device, key);
    }

    @POST
    @Path("feeds/{id}/adoption")
    @Needs(Right.PLAN)
    public Adoption.Adopted adoptAll(@PathParam("id") String id, InputStream body) {
        return adoption.adoptAll(feeds.require(id).id(), Json.read(Body.jsonOrEmpty(body), Adoption.All.class));
    }

    @GET
    @Path("feeds/{id}/refusals")
    @Needs(Right.ADMINISTER)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response refusals(@PathParam("id") String id, @BeanParam ListParameters part) {
        return lists.answer(
                part,
                Refusals.Refusal.class,
                paging -> refusals.list(feeds.require(id).id(), paging));
    }

    @DELETE
    @Path("feeds/{id}/refusals")
    @Needs(Right.ADMINISTER)
    public void discard(@PathParam("id") String id) {
        refusals.discard(feeds.require(id).id());
    }

    @POST
    @Path("feed-trials")
    @Needs(value = Right.ADMINISTER, audited = false)
    public Batch trial(InputStream body) {
        JsonNode json = Body.json(body);
        if (json instanceof ObjectNode fields && json.path("sample").isContainerNode()) {
            fields.put("sample", json.get("sample").toString());
        }
        return Json.read(json, FeedTrial.class).run(clock.instant());
    }
}
