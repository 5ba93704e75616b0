package io.fettle.gateway.sso;

import java.net.URI;
import java.time.Duration;
import java.util.List;

/**
 * The identity provider, and how its people become users.
 *
 * @param home the whole address at which users reach Fettle, with no slash at its end
 * @param trust how long the provider's word on a person holds
 */
public record ProviderSettings(
        String issuer,
        String clientId,
        String clientSecret,
        List<String> scopes,
        URI home,
        Duration trust,
        GroupRoles roles) {
    public static final String ISSUER = "FETTLE_OIDC_ISSUER";

    static final int CLOCK_SKEW_SECONDS = 60;

    /** For one answer of the provider. */
    static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public String toString() {
        return issuer;
    }
}
