package io.fettle.gateway.page;

import io.fettle.gateway.http.Site;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.stream.Stream;

/** Takes the site's prefix off each request's path, where the proxy has not. */
@Singleton
class PrefixFilter {
    private static final String TAKEN = "fettle.prefix.taken";

    void route(@Observes Router router, Site site) {
        if (!site.prefix().isEmpty()) {
            router.route().order(Integer.MIN_VALUE).handler(request -> strip(request, site.prefix()));
        }
    }

    private static void strip(RoutingContext request, String prefix) {
        String path = request.request().path();
        // With a prefix such as /fleet, that path alone is the page of that name.
        boolean isHome = path.equals(prefix)
                && Stream.of(Section.values()).map(Section::path).noneMatch(prefix::equals);
        if (request.data().containsKey(TAKEN) || !(isHome || path.startsWith(prefix + "/"))) {
            request.next();
            return;
        }
        String query = request.request().query();
        request.put(TAKEN, true)
                .reroute((isHome ? "/" : path.substring(prefix.length())) + (query == null ? "" : "?" + query));
    }
}
