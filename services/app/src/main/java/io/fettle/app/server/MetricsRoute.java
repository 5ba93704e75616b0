package io.fettle.app.server;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.local.Environment;
import io.fettle.platform.text.Digest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import org.eclipse.microprofile.health.Readiness;

/** Serves the metrics in every role. They have a token of their own, since only a gateway knows the others, and are off without it. */
@Singleton
class MetricsRoute {
    static final String TOKEN = "FETTLE_METRICS_TOKEN";

    void route(@Observes Router router, @Readiness Provider<Lifecycle> lifecycle) {
        Environment.token(TOKEN)
                .ifPresent(token -> router.get("/q/metrics")
                        .order(-100)
                        .blockingHandler(request -> answer(request, token, lifecycle.get()), false));
    }

    private static void answer(RoutingContext request, String token, Lifecycle lifecycle) {
        String given = requireNonNullElse(request.request().getHeader("Authorization"), "");
        if (MessageDigest.isEqual(Digest.of(given), Digest.of("Bearer " + token))) {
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
