package io.fettle.gateway.sso;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.Worker;
import io.fettle.store.access.AuditLog;
import io.fettle.store.access.ProviderAccounts;
import io.fettle.store.secret.Secrets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps asking the provider about its users' groups. No request waits for it: a session lapses by itself unless it is confirmed. */
public final class GroupWatch {
    private static final Logger LOG = LoggerFactory.getLogger(GroupWatch.class);
    private static final int AT_ONCE = 8;

    /** A check asks up to three questions. */
    private static final Duration LEASE = ProviderSettings.PATIENCE.multipliedBy(4);

    private final ProviderSettings settings;
    private final ProviderAccounts accounts;
    private final Secrets secrets;
    private final Clock clock;
    private final ProviderClient provider;
    private final AtomicReference<String> trouble = new AtomicReference<>("");

    private GroupWatch(ProviderSettings settings, Database database, Secrets secrets, Clock clock) {
        this.settings = settings;
        this.secrets = secrets;
        this.clock = clock;
        accounts = new ProviderAccounts(
                database, secrets, new AuditLog(database, clock), settings.issuer(), settings.trust());
        provider = new ProviderClient(settings);
    }

    public static Worker worker(ProviderSettings settings, Database database, Secrets secrets, Clock clock) {
        return new Worker(
                "watch on the identity provider",
                settings.trust().dividedBy(20),
                new GroupWatch(settings, database, secrets, clock)::checkSome);
    }

    /** A provider that fails is logged, and is no failure of this process. */
    private boolean checkSome() {
        try {
            provider.requireKnown();
        } catch (ProviderFailure failure) {
            report(failure);
            return false;
        }
        accounts.removeForgotten(clock.instant());
        List<CompletableFuture<Void>> checks = accounts.claim(AT_ONCE, clock.instant(), LEASE).stream()
                .map(it -> CompletableFuture.runAsync(() -> check(it), GroupWatch::onOwnThread))
                .toList();
        checks.forEach(CompletableFuture::join);
        return checks.size() == AT_ONCE;
    }

    private void check(ProviderAccounts.Check check) {
        Instant asked = clock.instant();
        try {
            ProviderClient.Answer answer = provider.refresh(secrets.open(check.sealedToken()));
            answer.refreshToken().ifPresent(it -> accounts.keepToken(check, it));
            JsonNode claims = provider.claims(
                    answer, asked, it -> settings.roles().grantOf(it).isPresent());
            if (!claims.path("sub").asText().equals(check.subject())) {
                throw new ProviderFailure(ProviderFailure.Kind.REFUSED, "it answered for another person");
            }
            settings.roles()
                    .grantOf(claims)
                    .ifPresentOrElse(
                            grant -> accounts.confirm(check, grant, asked), () -> accounts.remove(check.subject()));
            trouble.set("");
        } catch (Secrets.Locked withoutItsKey) {
            accounts.endSessions(check);
        } catch (ProviderFailure failure) {
            if (failure.kind() == ProviderFailure.Kind.UNAVAILABLE) {
                report(failure);
                accounts.askAgainSoon(check, clock.instant());
            } else {
                LOG.info("{} is signed out by the identity provider: {}", check.account(), failure.getMessage());
                accounts.endSessions(check);
            }
        }
    }

    /** Once, for as long as it stays the same. */
    private void report(ProviderFailure failure) {
        String why = Text.why(failure);
        if (!why.equals(trouble.getAndSet(why))) {
            LOG.warn("The identity provider cannot be used: {}", why);
        }
    }

    private static void onOwnThread(Runnable check) {
        var thread = new Thread(check, "check at the identity provider");
        thread.setDaemon(true);
        thread.start();
    }
}
