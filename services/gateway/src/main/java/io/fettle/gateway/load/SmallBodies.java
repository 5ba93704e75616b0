package io.fettle.gateway.load;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.gateway.http.Problem;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.concurrent.Semaphore;

/**
 * Reads a small body on the event loop, before its request takes a place or a thread. Whoever stalls in the middle of one then
 * holds only a connection. A stranger can send no other kind: the sign-in form is the one body that is read without a token.
 */
@Singleton
public class SmallBodies {
    private static final int LARGEST = 32 << 10;
    private static final int PATIENCE_SECONDS = 20;
    private static final int MOST_BYTES_WAITING = 32 << 20;

    private final Semaphore room = new Semaphore(MOST_BYTES_WAITING);

    void install(@Observes Filters filters) {
        filters.register(this::filter, 10);
    }

    private void filter(RoutingContext context) {
        HttpServerRequest request = context.request();
        String length = requireNonNullElse(request.getHeader("Content-Length"), "");
        boolean small = length.matches("[1-9]\\d{0,8}")
                && Integer.parseInt(length) <= LARGEST
                && !requireNonNullElse(request.getHeader("Content-Type"), "")
                        .toLowerCase(Locale.ROOT)
                        .contains("multipart");
        boolean signsIn = request.method().equals(HttpMethod.POST)
                && context.normalizedPath().matches("(?s).*/sign-in(/?|;.*|/;.*)")
                && !context.normalizedPath().contains("/api/v1/");
        if ((small || signsIn) && !request.isEnded()) {
            new Reading(context).begin();
        } else {
            context.next();
        }
    }

    private final class Reading {
        private final RoutingContext context;
        private final Buffer body = Buffer.buffer();
        private final long timer;
        private boolean over;

        Reading(RoutingContext context) {
            this.context = context;
            timer = context.vertx()
                    .setTimer(
                            PATIENCE_SECONDS * 1000L,
                            id -> refuse(408, "The body did not arrive within " + PATIENCE_SECONDS + " s."));
        }

        void begin() {
            HttpServerRequest request = context.request();
            if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
                request.headers().remove("Expect");
                context.response().writeContinue();
            }
            request.handler(this::add)
                    .exceptionHandler(failure -> end())
                    .endHandler(nothing -> {
                        if (end()) {
                            ((RoutingContextInternal) context).setBody(body);
                            context.next();
                        }
                    })
                    .resume();
        }

        private void add(Buffer part) {
            if (over) {
                return;
            }
            if (body.length() + part.length() > LARGEST) {
                refuse(413, "The form is larger than " + (LARGEST >> 10) + " KiB.");
            } else if (room.tryAcquire(part.length())) {
                body.appendBuffer(part);
            } else {
                refuse(429, "Too much is being sent at once. Send this again shortly.");
            }
        }

        /** Answers whether it was still under way. */
        private boolean end() {
            if (over) {
                return false;
            }
            over = true;
            context.vertx().cancelTimer(timer);
            room.release(body.length());
            return true;
        }

        private void refuse(int status, String why) {
            if (end() && !context.response().closed()) {
                context.response()
                        .setStatusCode(status)
                        .putHeader("Content-Type", Problem.MEDIA_TYPE)
                        .putHeader("Connection", "close")
                        .putHeader("Retry-After", "1")
                        .end(Json.write(Problem.of(status, why)))
                        .onComplete(sent -> context.request().connection().close());
            }
        }
    }
}
