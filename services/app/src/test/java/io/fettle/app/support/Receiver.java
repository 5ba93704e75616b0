package io.fettle.app.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fettle.common.json.Json;
import io.fettle.platform.outbound.Targets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A workshop system's end of a webhook, on loopback. */
public final class Receiver implements AutoCloseable {
    /** Every name leads to this machine, so that no test can reach another. */
    public static final Targets LOOPBACK =
            new Targets(true, host -> new InetAddress[] {InetAddress.getLoopbackAddress()});

    public record Post(HttpHeaders headers, String body) {
        public JsonNode event() {
            return Json.parse(body.getBytes(StandardCharsets.UTF_8));
        }

        public String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }

        /** By the library of the specification's authors, which also wants the time to be near the real one. */
        public boolean isSignedBy(String secret) throws Exception {
            try {
                new Webhook(secret).verify(body, headers.map());
                return true;
            } catch (WebhookVerificationException wrong) {
                return false;
            }
        }
    }

    public interface Answer {
        void to(Post post, HttpExchange exchange) throws IOException, InterruptedException;
    }

    public final List<Post> posts = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile Answer answer;

    public Receiver() {
        answer(204);
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                var post = new Post(
                        HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                        new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
                posts.add(post);
                answer.to(post, exchange);
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    public void answer(Answer other) {
        answer = other;
    }

    /** @param headers names and values in turn */
    public void answer(int status, String... headers) {
        answer = (post, exchange) -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, -1);
        };
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
