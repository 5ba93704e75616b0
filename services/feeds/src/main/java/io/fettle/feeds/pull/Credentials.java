package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.feeds.spec.Auth;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.store.feed.RefreshTokens;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Makes a feed's {@code Authorization} header. A token is kept until shortly before it expires, or is refused. */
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

    private static final Pattern TOKEN = Pattern.compile("\\p{Graph}{1,16000}");

    /** Outlasts the request, and then an outage of the database. */
    private static final Duration LOAN = Http.PATIENCE.multipliedBy(2);

    private final @Nullable Auth auth;
    private final String secret;
    private final TokenRequests requests;
    private final RefreshTokens refreshTokens;
    private final Http http;
    private final Clock clock;
    private @Nullable String token;
    private Instant goodUntil = Instant.MIN;

    /** Stores a refresh token that the database has not taken yet. It is the only copy. */
    private @Nullable Runnable unsettled;

    Credentials(@Nullable Auth auth, RefreshTokens refreshTokens, Http http, Clock clock) {
        this.auth = auth;
        this.refreshTokens = refreshTokens;
        this.http = http;
        this.clock = clock;
        secret = Objects.requireNonNullElse(refreshTokens.feed().secret(), "");
        requests = new TokenRequests(refreshTokens.feed().more().clientSecret());
    }

    Optional<String> header() {
        settle();
        if (auth instanceof Auth.Exchanged exchanged) {
            if (token == null || !clock.instant().isBefore(goodUntil)) {
                renew(exchanged);
            }
            return Optional.of("Bearer " + token);
        }
        return auth instanceof Auth.Basic basic
                ? Optional.of(TokenRequests.basic(basic.user(), secret))
                : Optional.ofNullable(auth).map(bearer -> "Bearer " + secret);
    }

    /** Drops a token that the server has refused, and answers whether there is another to be had. */
    boolean forget() {
        token = null;
        return auth instanceof Auth.Exchanged;
    }

    /** A feed stops when the database is away, so it waits for that while no other process can have the token. */
    void close() {
        long until = System.nanoTime() + LOAN.toNanos();
        while (unsettled != null && System.nanoTime() - until < 0) {
            try {
                settle();
            } catch (DatabaseFailure down) {
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private void settle() {
        if (unsettled != null) {
            unsettled.run();
            unsettled = null;
        }
    }

    private void renew(Auth.Exchanged exchanged) {
        Instant asked = clock.instant();
        Http.Answer answer = exchanged instanceof Auth.RefreshToken
                ? refresh(exchanged)
                : http.send(ISSUER, requests.of(exchanged, secret), LARGEST_ANSWER);
        JsonNode json = parse(answer.body());
        if (answer.status() != 200) {
            String error = json.path("error").asText();
            boolean spent = error.equals("invalid_grant") && exchanged instanceof Auth.RefreshToken;
            throw answer.refusal(
                    ISSUER,
                    (ERRORS.contains(error) ? " (" + error + ")" : "")
                            + (spent ? "; give the feed a new refresh token" : ""));
        }
        String given = exchanged instanceof Auth.BareToken ? bare(answer.body()) : accessToken(json);
        // Without expires_in, the token serves until it is refused.
        long seconds = Math.min(json.path("expires_in").asLong(Integer.MAX_VALUE), Integer.MAX_VALUE);
        token = given;
        goodUntil = seconds <= 0 ? asked : asked.plusSeconds(seconds - Math.min(MARGIN_SECONDS, seconds / 2));
    }

    /** The new refresh token is stored before anything else of the answer is looked at. */
    private Http.Answer refresh(Auth.Exchanged exchanged) {
        RefreshTokens.Loan loan =
                refreshTokens.borrow(LOAN).orElseThrow(() -> SourceFailure.passing("Another gateway is signing in"));
        unsettled = () -> refreshTokens.settle(loan, loan.token());
        try {
            Http.Answer answer = http.sendToTheEnd(ISSUER, requests.of(exchanged, loan.token()), LARGEST_ANSWER);
            String next = parse(answer.body()).path("refresh_token").textValue();
            if (answer.status() == 200 && next != null && next.matches("\\p{Print}{1,16000}")) {
                unsettled = () -> refreshTokens.settle(loan, next);
            }
            return answer;
        } finally {
            settle();
        }
    }

    private static String accessToken(JsonNode json) {
        String given = json.path("access_token").textValue();
        if (given == null || !TOKEN.matcher(given).matches()) {
            throw SourceFailure.passing(ISSUER + " gave no access_token");
        }
        if (!json.path("token_type").asText("bearer").equalsIgnoreCase("bearer")) {
            throw SourceFailure.lasting(ISSUER + " gave a token whose type is not Bearer");
        }
        return given;
    }

    /** A server may send its error as JSON with a 200, and asking again soon might then lock the account. */
    private static String bare(byte[] body) {
        String given = StringUtils.unwrap(
                        new String(body, UTF_8).replace("\ufeff", "").strip(), '"')
                .replaceFirst("(?i)^Bearer +", "");
        if (!TOKEN.matcher(given).matches() || "{[<".indexOf(given.charAt(0)) >= 0) {
            throw SourceFailure.lasting(ISSUER + " gave no token as plain text; check the feed's sign-in and secret");
        }
        return given;
    }

    private static JsonNode parse(byte[] body) {
        try {
            return Json.parse(body);
        } catch (InvalidField mayQuoteAToken) {
            return Json.object();
        }
    }
}
