package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.store.access.AuditLog;
import io.fettle.store.access.Tokens;
import io.fettle.store.access.Users;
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
import java.util.UUID;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Users, tokens and the audit log. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.ADMINISTER)
public class AccessRoutes {
    private final Users users;
    private final Tokens tokens;
    private final AuditLog audit;
    private final Lists lists;

    AccessRoutes(Users users, Tokens tokens, AuditLog audit, Lists lists) {
        this.lists = lists;
        this.users = users;
        this.tokens = tokens;
        this.audit = audit;
    }

    @GET
    @Path("users")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response users(@BeanParam ListParameters part) {
        return lists.answer(part, Users.User.class, paging -> users.list(paging));
    }

    @PUT
    @Path("users/{id}")
    public Users.User putUser(@PathParam("id") String name, InputStream body) {
        return users.put(name, Json.read(Body.json(body), Users.Change.class));
    }

    @DELETE
    @Path("users/{id}")
    public void deleteUser(@PathParam("id") String name) {
        users.delete(name);
    }

    @GET
    @Path("tokens")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response tokens(@BeanParam ListParameters part) {
        return lists.answer(part, Tokens.Token.class, paging -> tokens.list(paging));
    }

    @POST
    @Path("tokens")
    @ResponseStatus(201)
    public Tokens.Token makeToken(InputStream body) {
        return tokens.make(Json.read(Body.json(body), Tokens.Request.class));
    }

    @DELETE
    @Path("tokens/{id}")
    public void revokeToken(@PathParam("id") String id) {
        tokens.revoke(Json.scalar("id", id, UUID.class));
    }

    @GET
    @Path("audit")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response audit(@BeanParam ListParameters part) {
        return lists.answer(part, AuditLog.Entry.class, paging -> audit.list(paging));
    }
}
