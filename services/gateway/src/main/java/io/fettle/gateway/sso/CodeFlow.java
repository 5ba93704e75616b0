package io.fettle.gateway.sso;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.runtime.OidcAuthenticationMechanism;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.smallrye.mutiny.TimeoutException;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jose4j.jwt.consumer.InvalidJwtException;

/** OpenID Connect's code flow, by Quarkus's extension. It checks the state, PKCE, the nonce and the ID token; the session is then Fettle's own. */
@Singleton
record CodeFlow(
        OidcAuthenticationMechanism extension, IdentityProviderManager identities, CurrentVertxRequest request) {
    /** The address at the provider to send the browser to. */
    String begin() {
        try {
            ChallengeData challenge =
                    extension.getChallenge(request.getCurrent()).await().atMost(ProviderSettings.PATIENCE);
            if (challenge.status != Response.Status.FOUND.getStatusCode()) {
                throw new IllegalStateException("the browser's request was not a fresh one");
            }
            return challenge.getHeaders().entrySet().stream()
                    .filter(it -> it.getKey().toString().equalsIgnoreCase("Location"))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElseThrow();
        } catch (RuntimeException failure) {
            throw new ProviderFailure(ProviderFailure.Kind.UNAVAILABLE, why(failure));
        }
    }

    /** The tokens for the code that the browser has brought back. */
    ProviderClient.Answer finish() {
        RoutingContext http = request.getCurrent();
        String error = http.request().getParam("error");
        try {
            if (error != null) {
                throw new IllegalStateException(
                        "it answered " + error + ": " + http.request().getParam("error_description", "no description"));
            }
            if (extension.authenticate(http, identities).await().atMost(ProviderSettings.PATIENCE) == null) {
                throw new IllegalStateException("the browser came back late, twice, or without its cookie");
            }
            AuthorizationCodeTokens tokens = http.get(AuthorizationCodeTokens.class.getName());
            return new ProviderClient.Answer(
                    Optional.of(tokens.getIdToken()),
                    requireNonNullElse(tokens.getAccessToken(), ""),
                    Optional.ofNullable(tokens.getRefreshToken()));
        } catch (TimeoutException slow) {
            throw new ProviderFailure(ProviderFailure.Kind.UNAVAILABLE, why(slow));
        } catch (RuntimeException failure) {
            throw new ProviderFailure(ProviderFailure.Kind.REFUSED, why(failure));
        } finally {
            // The extension's own session would hold the tokens in the browser.
            http.request().cookies().stream()
                    .map(Cookie::getName)
                    .filter(it -> it.startsWith(OidcUtils.SESSION_COOKIE_NAME))
                    .toList()
                    .forEach(name -> http.response().removeCookies(name, false));
        }
    }

    private static String why(RuntimeException failure) {
        InvalidJwtException invalid = ExceptionUtils.throwableOfType(failure, InvalidJwtException.class);
        if (invalid != null && !invalid.getErrorDetails().isEmpty()) {
            return "its ID token is refused: "
                    + invalid.getErrorDetails().get(0).getErrorMessage();
        }
        return failure instanceof TimeoutException
                ? "it gave no answer in " + ProviderSettings.PATIENCE.toSeconds() + " s"
                : Text.why(failure);
    }
}
