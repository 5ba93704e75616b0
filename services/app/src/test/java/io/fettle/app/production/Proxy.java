package io.fettle.app.production;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServer;

/** A reverse proxy on loopback that takes its prefix off, sends its own Host, and adds to X-Forwarded-For, as nginx does. */
public final class Proxy implements AutoCloseable {
    private final Vertx vertx = Vertx.vertx();
    private final HttpServer server;

    public Proxy(String prefix, int target) {
        HttpClient client = vertx.createHttpClient();
        server = vertx.createHttpServer()
                .requestHandler(request -> {
                    if (!request.path().startsWith(prefix + "/")) {
                        request.response().setStatusCode(502).end();
                        return;
                    }
                    request.pause();
                    client.request(
                                    request.method(),
                                    target,
                                    "127.0.0.1",
                                    request.uri().substring(prefix.length()))
                            .compose(onward -> {
                                onward.headers()
                                        .addAll(request.headers())
                                        .remove("Host")
                                        .add(
                                                "X-Forwarded-For",
                                                requireNonNullElse(request.getHeader("Test-Client"), "127.0.0.1"));
                                return onward.send(request);
                            })
                            .onSuccess(answer -> {
                                request.response()
                                        .setStatusCode(answer.statusCode())
                                        .headers()
                                        .addAll(answer.headers());
                                request.response().send(answer);
                            });
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    public int port() {
        return server.actualPort();
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
