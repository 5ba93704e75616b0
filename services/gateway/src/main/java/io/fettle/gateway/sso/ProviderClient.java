package io.fettle.gateway.sso;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Asks the provider about a person. Quarkus's extension does so only within a browser's request, and no request is to wait for that. */
final class ProviderClient {

    /** @param idToken some providers give none with a refresh */
    record Answer(Optional<String> idToken, String accessToken, Optional<String> refreshToken) {
        @Override
        public String toString() {
            return "tokens";
        }
    }

    private record Endpoints(URI token, Optional<URI> userInfo) {}

    private final ProviderSettings settings;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(ProviderSettings.PATIENCE)
            .build();
    private volatile @Nullable Endpoints endpoints;

    ProviderClient(ProviderSettings settings) {
        this.settings = settings;
    }

    /** @throws ProviderFailure unless it has described itself, under the issuer that is set */
    void requireKnown() {
        endpoints();
    }

    Answer refresh(String refreshToken) {
        String client = Base64.getEncoder()
                .encodeToString((settings.clientId() + ":" + settings.clientSecret()).getBytes(UTF_8));
        JsonNode tokens = send(HttpRequest.newBuilder(endpoints().token())
                .header("Authorization", "Basic " + client)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "grant_type=refresh_token&refresh_token=" + URLEncoder.encode(refreshToken, UTF_8))));
        return new Answer(
                text(tokens, "id_token"), tokens.path("access_token").asText(), text(tokens, "refresh_token"));
    }

    /**
     * What the ID token says, and where that is not enough, what the provider adds when it is asked. The token has come straight from the
     * provider, which stands for its signature: OpenID Connect Core, 3.1.3.7.
     */
    ObjectNode claims(Answer answer, Instant now, Predicate<JsonNode> enough) {
        ObjectNode claims = answer.idToken().map(it -> claimsOf(it, now)).orElseGet(Json::object);
        Optional<URI> userInfo = endpoints().userInfo();
        if (enough.test(claims) || userInfo.isEmpty()) {
            return claims;
        }
        if (!answer.accessToken().matches("\\p{Graph}+")) {
            throw unavailable("it gave no usable access token");
        }
        ObjectNode more =
                send(HttpRequest.newBuilder(userInfo.get()).header("Authorization", "Bearer " + answer.accessToken()));
        if (claims.has("sub") && !claims.get("sub").equals(more.get("sub"))) {
            throw new ProviderFailure(
                    ProviderFailure.Kind.REFUSED, "its user info is of another person than its ID token");
        }
        return more.setAll(claims);
    }

    private ObjectNode claimsOf(String idToken, Instant now) {
        if (!idToken.matches("[\\w-]+\\.[\\w-]+\\.[\\w-]+")
                || StringUtils.substringBetween(idToken, ".").length() % 4 == 1) {
            throw unavailable("its ID token is not a signed JWT");
        }
        ObjectNode claims =
                object(Base64.getUrlDecoder().decode(StringUtils.substringBetween(idToken, ".")), "its ID token");
        JsonNode audience = claims.path("aud");
        if (!claims.path("iss").asText().equals(settings.issuer())
                || (audience.isArray() ? audience.valueStream() : Stream.of(audience))
                        .noneMatch(it -> it.asText().equals(settings.clientId()))
                || claims.path("exp").asLong() + ProviderSettings.CLOCK_SKEW_SECONDS < now.getEpochSecond()) {
            throw new ProviderFailure(
                    ProviderFailure.Kind.REFUSED,
                    "its ID token has expired, or is of another issuer or for another client");
        }
        return claims;
    }

    private Endpoints endpoints() {
        Endpoints known = endpoints;
        if (known == null) {
            JsonNode described = send(HttpRequest.newBuilder(
                    URI.create(settings.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration")));
            String issuer = described.path("issuer").asText();
            if (!issuer.equals(settings.issuer())) {
                throw unavailable(ProviderSettings.ISSUER + " is " + settings.issuer()
                        + ", but the provider there calls itself " + issuer);
            }
            known = new Endpoints(
                    endpoint(described, "token_endpoint").orElseThrow(() -> unavailable("it has no token_endpoint")),
                    endpoint(described, "userinfo_endpoint"));
            endpoints = known;
        }
        return known;
    }

    private Optional<URI> endpoint(JsonNode described, String name) {
        return text(described, name).map(address -> {
            if (!address.startsWith("https://")
                    && !(address.startsWith("http://") && settings.issuer().startsWith("http://"))) {
                throw unavailable("its " + name + " is not HTTPS");
            }
            try {
                return HttpRequest.newBuilder(URI.create(address)).build().uri();
            } catch (IllegalArgumentException malformed) {
                throw unavailable("its " + name + " is not an address");
            }
        });
    }

    private ObjectNode send(HttpRequest.Builder builder) {
        HttpRequest request = builder.header("Accept", "application/json").build();
        CompletableFuture<HttpResponse<byte[]>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(ProviderSettings.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (response.statusCode() / 100 == 4 && new String(response.body(), UTF_8).contains("\"invalid_grant\"")) {
                throw new ProviderFailure(ProviderFailure.Kind.REFUSED, "the sign-in has ended there");
            }
            if (response.statusCode() != 200) {
                throw unavailable(request.uri() + " answered " + response.statusCode());
            }
            return object(response.body(), "the answer of " + request.uri());
        } catch (TimeoutException slow) {
            throw unavailable(request.uri() + " gave no answer in " + ProviderSettings.PATIENCE.toSeconds() + " s");
        } catch (ExecutionException failure) {
            throw unavailable(request.uri() + " cannot be reached: " + Text.why(failure));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw unavailable("Fettle is stopping");
        } finally {
            pending.cancel(true);
        }
    }

    private static ObjectNode object(byte[] json, String what) {
        try {
            if (Json.parse(json) instanceof ObjectNode object) {
                return object;
            }
        } catch (InvalidField quotingIt) {
            throw unavailable(what + " is not JSON");
        }
        throw unavailable(what + " is not a JSON object");
    }

    static Optional<String> text(JsonNode fields, String name) {
        return Optional.ofNullable(fields.path(name).textValue()).filter(it -> !it.isBlank());
    }

    private static ProviderFailure unavailable(String why) {
        return new ProviderFailure(ProviderFailure.Kind.UNAVAILABLE, why);
    }
}
