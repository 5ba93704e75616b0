package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.feeds.spec.Auth;
import io.fettle.model.InvalidField;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.entity.UrlEncodedFormEntity;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.http.message.BasicNameValuePair;
import org.jspecify.annotations.Nullable;

/** Makes a feed's {@code Authorization} header. An OAuth token is kept until shortly before it expires. */
final class Credentials {
    private static final String ISSUER = "The token server";
    private static final int LARGEST_ANSWER = 1 << 20;
    private static final long MARGIN_SECONDS = 60;

    /** RFC 6749, section 5.2. Any other text of an answer might quote a secret. */
    private static final Set<String> ERRORS = Set.of(
            "invalid_request",
            "invalid_client",
            "invalid_grant",
            "unauthorized_client",
            "unsupported_grant_type",
            "invalid_scope");

    private final @Nullable Auth auth;
    private final String secret;
    private final Http http;
    private final Clock clock;
    private @Nullable String token;
    private Instant goodUntil = Instant.MIN;

    Credentials(@Nullable Auth auth, String secret, Http http, Clock clock) {
        this.auth = auth;
        this.secret = secret;
        this.http = http;
        this.clock = clock;
    }

    Optional<String> header() {
        if (auth instanceof Auth.ClientCredentials client) {
            if (token == null || !clock.instant().isBefore(goodUntil)) {
                renew(client);
            }
            return Optional.of("Bearer " + token);
        }
        return auth instanceof Auth.Basic basic
                ? Optional.of(basic(basic.user(), secret))
                : Optional.ofNullable(auth).map(bearer -> "Bearer " + secret);
    }

    /** Drops a token that the server has refused, and answers whether there is another to be had. */
    boolean forget() {
        token = null;
        return auth instanceof Auth.ClientCredentials;
    }

    private void renew(Auth.ClientCredentials client) {
        Instant asked = clock.instant();
        Http.Answer answer = http.send(ISSUER, request(client), LARGEST_ANSWER);
        JsonNode json = parse(answer.body());
        if (answer.status() != 200) {
            String error = json.path("error").asText();
            throw answer.refusal(ISSUER, ERRORS.contains(error) ? " (" + error + ")" : "");
        }
        JsonNode given = json.path("access_token");
        if (!given.isTextual() || !given.textValue().matches("\\p{Graph}{1,16000}")) {
            throw SourceFailure.passing(ISSUER + " gave no access_token");
        }
        if (!json.path("token_type").asText("bearer").equalsIgnoreCase("bearer")) {
            throw SourceFailure.lasting(ISSUER + " gave a token whose type is not Bearer");
        }
        // Without expires_in, the token serves until it is refused.
        long seconds = Math.min(json.path("expires_in").asLong(Integer.MAX_VALUE), Integer.MAX_VALUE);
        token = given.textValue();
        goodUntil = seconds <= 0 ? asked : asked.plusSeconds(seconds - Math.min(MARGIN_SECONDS, seconds / 2));
    }

    /** Section 2.3.1 has the id and the secret form-encoded before they become Basic's user and password. */
    private HttpPost request(Auth.ClientCredentials client) {
        var post = new HttpPost(client.tokenAddress());
        List<NameValuePair> form = new ArrayList<>();
        form.add(new BasicNameValuePair("grant_type", "client_credentials"));
        if (client.scope() != null) {
            form.add(new BasicNameValuePair("scope", client.scope()));
        }
        if (Boolean.TRUE.equals(client.inBody())) {
            form.add(new BasicNameValuePair("client_id", client.clientId()));
            form.add(new BasicNameValuePair("client_secret", secret));
        } else {
            post.setHeader(
                    "Authorization",
                    basic(URLEncoder.encode(client.clientId(), UTF_8), URLEncoder.encode(secret, UTF_8)));
        }
        post.setHeader("Accept", "application/json");
        post.setEntity(new UrlEncodedFormEntity(form, UTF_8));
        return post;
    }

    private static JsonNode parse(byte[] body) {
        try {
            return Json.parse(body);
        } catch (InvalidField mayQuoteAToken) {
            return Json.object();
        }
    }

    private static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }
}
