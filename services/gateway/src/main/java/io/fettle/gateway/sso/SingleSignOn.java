package io.fettle.gateway.sso;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Text;
import io.fettle.domain.access.Grant;
import io.fettle.platform.database.Database;
import io.fettle.store.access.AuditLog;
import io.fettle.store.access.ProviderAccounts;
import io.fettle.store.secret.Secrets;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in by the identity provider. Ask for it only where one is set. */
@Singleton
public class SingleSignOn {
    private static final Logger LOG = LoggerFactory.getLogger(SingleSignOn.class);

    /** So that a slow provider can hold few of the server's threads. */
    private static final int AT_ONCE = 20;

    private static final int LONGEST_NAME = 150;

    private final ProviderSettings settings;
    private final ProviderClient provider;
    private final ProviderAccounts accounts;
    private final CodeFlow flow;
    private final Clock clock;
    private final Semaphore places = new Semaphore(AT_ONCE);
    private final AtomicBoolean warnedOfNoRefresh = new AtomicBoolean();

    SingleSignOn(
            Optional<ProviderSettings> given,
            Database database,
            Secrets secrets,
            AuditLog audit,
            CodeFlow flow,
            Clock clock) {
        settings = given.orElseThrow();
        provider = new ProviderClient(settings);
        accounts = new ProviderAccounts(database, secrets, audit, settings.issuer(), settings.trust());
        this.flow = flow;
        this.clock = clock;
    }

    /**
     * The address at the provider to send the browser to.
     *
     * @param afresh whether the provider is to ask who is there, even if it knows the browser
     */
    public String begin(boolean afresh) {
        return attempt(() -> {
            provider.requireKnown();
            return flow.begin() + (afresh ? "&prompt=login" : "");
        });
    }

    /** The account of the person whom the provider has sent back. */
    public String finish() {
        return attempt(() -> {
            ProviderClient.Answer answer = flow.finish();
            Instant now = clock.instant();
            JsonNode claims = provider.claims(
                    answer,
                    now,
                    it -> settings.roles().grantOf(it).isPresent() && nameIn(it).isPresent());
            String subject = claims.path("sub").asText();
            String name = Text.printable(nameIn(claims).orElse(subject));
            Optional<Grant> grant = settings.roles().grantOf(claims);
            if (grant.isEmpty()) {
                accounts.remove(subject);
                throw new ProviderFailure(
                        ProviderFailure.Kind.NO_ROLE,
                        Text.quoted(name) + " has no group with a role in the claim "
                                + settings.roles().groupsClaim() + ", or is a lessee with no name");
            }
            if (answer.refreshToken().isEmpty() && !warnedOfNoRefresh.getAndSet(true)) {
                LOG.warn(
                        "The identity provider gives no refresh token, so its users must sign in again every {} s. Allow that grant there, or add offline_access to FETTLE_OIDC_SCOPES.",
                        settings.trust().toSeconds());
            }
            return accounts.admit(
                    new ProviderAccounts.Person(subject, StringUtils.left(name, LONGEST_NAME), grant.get()),
                    answer.refreshToken(),
                    now);
        });
    }

    private static Optional<String> nameIn(JsonNode claims) {
        return ProviderClient.text(claims, "preferred_username").or(() -> ProviderClient.text(claims, "email"));
    }

    private String attempt(Supplier<String> step) {
        if (!places.tryAcquire()) {
            throw new ProviderFailure(ProviderFailure.Kind.UNAVAILABLE, "too many sign-ins wait for it");
        }
        try {
            return step.get();
        } catch (ProviderFailure failure) {
            LOG.warn("A sign-in by the identity provider failed: {}", failure.getMessage());
            throw failure;
        } finally {
            places.release();
        }
    }
}
