package io.fettle.gateway.sso;

import io.fettle.domain.access.RandomSecrets;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantConfigResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Optional;

/** Tells Quarkus's extension of the provider. It does so at the first sign-in, since a tenant in the configuration makes the start wait. */
@ApplicationScoped
public class ProviderTenant implements TenantConfigResolver {
    static final String CALLBACK = "/sign-in/callback";

    private final Optional<OidcTenantConfig> tenant;

    ProviderTenant(Optional<ProviderSettings> settings) {
        tenant = settings.map(ProviderTenant::of);
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> blocking) {
        return Uni.createFrom().optional(tenant);
    }

    /** The cookies' keys follow from the client's secret, so that any gateway can finish what another began. */
    private static OidcTenantConfig of(ProviderSettings settings) {
        String cookieKey = RandomSecrets.sign(settings.clientSecret(), "cookies");
        return OidcTenantConfig.authServerUrl(settings.issuer())
                .tenantId("fettle")
                .applicationType(io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType.WEB_APP)
                .clientId(settings.clientId())
                .credentials(settings.clientSecret())
                .token()
                .issuer(settings.issuer())
                .subjectRequired()
                .lifespanGrace(ProviderSettings.CLOCK_SKEW_SECONDS)
                .allowJwtIntrospection(false)
                .forcedJwkRefreshInterval(Duration.ofMinutes(1))
                .end()
                .tokenStateManager()
                .encryptionSecret(cookieKey)
                .end()
                .authentication()
                .redirectPath(settings.home() + CALLBACK)
                .removeRedirectParameters(false)
                .scopes(settings.scopes())
                .pkceRequired()
                .nonceRequired()
                .stateSecret(cookieKey)
                .stateCookieAge(Duration.ofMinutes(15))
                .allowMultipleCodeFlows(false)
                .cookiePath(settings.home().getPath() + CALLBACK)
                .cookieForceSecure(settings.home().getScheme().equals("https"))
                .end()
                .build();
    }
}
