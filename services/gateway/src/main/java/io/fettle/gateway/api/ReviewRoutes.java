package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.review.ActualCosts;
import io.fettle.gateway.review.AdviceBeside;
import io.fettle.gateway.review.Reviews;
import io.fettle.gateway.review.SideBySide;
import io.fettle.store.review.ReviewState;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.ResponseStatus;

/** What a class's own records say: its review, its actual costs, and Fettle's advice beside its present rule. */
@Path("/api/v1/classes")
@Produces(MediaType.APPLICATION_JSON)
public class ReviewRoutes {
    private final Reviews reviews;
    private final ActualCosts costs;
    private final AdviceBeside advice;
    private final Lists lists;

    ReviewRoutes(Reviews reviews, ActualCosts costs, AdviceBeside advice, Lists lists) {
        this.lists = lists;
        this.reviews = reviews;
        this.costs = costs;
        this.advice = advice;
    }

    @GET
    @Path("{id}/review")
    @Needs(Right.READ)
    public ReviewState review(@PathParam("id") String id) {
        return reviews.of(id);
    }

    @POST
    @Path("{id}/review")
    @ResponseStatus(202)
    @Needs(value = Right.READ, audited = false)
    public ReviewState start(@PathParam("id") String id) {
        return reviews.start(id);
    }

    @DELETE
    @Path("{id}/review")
    @Needs(value = Right.PLAN, audited = false)
    public ReviewState stop(@PathParam("id") String id) {
        return reviews.stop(id);
    }

    @GET
    @Path("{id}/costs")
    @Needs(Right.READ)
    public ActualCosts.Checks costs(@PathParam("id") String id) {
        return costs.of(id);
    }

    @GET
    @Path("{id}/advice")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response advice(@PathParam("id") String id, @BeanParam ListParameters part) {
        return lists.answer(part, SideBySide.class, paging -> advice.ofClass(id, paging));
    }
}
