package io.fettle.gateway.page;

import io.fettle.common.json.Json;
import io.fettle.gateway.access.AccessFilter;
import io.fettle.gateway.http.Problem;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Keeps answers out of caches, and shows a page's problem as a page. */
public record ProblemPages(Pages pages) {
    public record Shown(Frame frame, Problem problem) implements TemplateInstance {}

    @ServerResponseFilter
    public void finish(ContainerRequestContext request, ContainerResponseContext response) {
        response.getHeaders().putIfAbsent(HttpHeaders.CACHE_CONTROL, List.of("no-store"));
        if (!AccessFilter.isApi(request)
                && response.getEntity() instanceof byte[] body
                && MediaType.valueOf(Problem.MEDIA_TYPE).isCompatible(response.getMediaType())) {
            Problem problem = Json.readOwn(Json.parse(body), Problem.class);
            response.setEntity(
                    pages.render(new Shown(pages.frame(problem.title(), null), problem)),
                    null,
                    MediaType.valueOf(Pages.HTML));
        }
    }
}
