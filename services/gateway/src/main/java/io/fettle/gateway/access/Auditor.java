package io.fettle.gateway.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.gateway.http.Body;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.store.access.AuditLog;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a request into the {@link AuditLog} before its route runs, and the status of its answer afterwards. */
@Singleton
public record Auditor(AuditLog audit, Caller caller, AuditActions actions) {
    private static final Logger LOG = LoggerFactory.getLogger(Auditor.class);
    private static final String AUDIT = "fettle.audit";

    void begin(ContainerRequestContext request, ResourceInfo route) {
        JsonNode sent = sent(request);
        Map<String, String> named = new HashMap<>();
        sent.properties().forEach(it -> named.put(it.getKey(), it.getValue().asText()));
        UriInfo address = request.getUriInfo();
        Stream.of(address.getQueryParameters(), address.getPathParameters())
                .forEach(all -> all.keySet().forEach(name -> named.put(name, all.getFirst(name))));
        request.setProperty(
                AUDIT,
                audit.begin(
                        caller.anyVisitor().map(Visitor::account).orElse("(nobody)"),
                        actions.of(
                                request.getMethod() + " " + templateOf(route),
                                caller.form().name(),
                                named),
                        request.getMethod(),
                        request.getUriInfo().getRequestUri().getRawPath(),
                        sent));
    }

    @ServerResponseFilter
    public void end(ContainerRequestContext request, ContainerResponseContext response) {
        if (request.getProperty(AUDIT) instanceof Long seq) {
            try {
                audit.end(seq, response.getStatus());
            } catch (DatabaseFailure down) {
                LOG.warn("The outcome of audit entry {} was not stored: {}", seq, Text.why(down));
            }
        }
    }

    private static String templateOf(ResourceInfo route) {
        return Stream.of(route.getResourceClass(), route.getResourceMethod())
                .flatMap(it -> Stream.ofNullable(it.getAnnotation(Path.class)))
                .map(Path::value)
                .collect(Collectors.joining("/", "/", ""))
                .replaceAll("/+", "/");
    }

    private JsonNode sent(ContainerRequestContext request) {
        if (!AccessFilter.isApi(request)) {
            return caller.form().asSent().without("nonce");
        }
        byte[] body = Body.bytes(request.getEntityStream(), Body.LARGEST_DOCUMENT);
        request.setEntityStream(new ByteArrayInputStream(body));
        try {
            return Json.parse(body);
        } catch (InvalidField refusedByTheRoute) {
            return Json.object();
        }
    }
}
