package io.fettle.app.server;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.access.RandomSecrets;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.Readiness;

/** Serves the metrics in every role. They have a token of their own, since only a gateway knows the others, and are off without it. */
@Singleton
class MetricsRoute {

    void route(@Observes Router router, @Readiness Provider<Lifecycle> lifecycle) {
        Launch.current()
                .settings()
                .metricsToken()
                .ifPresent(token -> router.get("/q/metrics")
                        .order(-100)
                        .blockingHandler(request -> answer(request, token, lifecycle.get()), false));
    }

    private static void answer(RoutingContext request, String token, Lifecycle lifecycle) {
        String given = requireNonNullElse(request.request().getHeader("Authorization"), "");
        if (RandomSecrets.same(given, "Bearer " + token)) {
            request.response()
                    .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                    .end(lifecycle.metrics().scrape());
        } else {
            request.response()
                    .setStatusCode(401)
                    .putHeader("WWW-Authenticate", "Bearer realm=\"fettle\"")
                    .end();
        }
    }
}
