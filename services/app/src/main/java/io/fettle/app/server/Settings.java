package io.fettle.app.server;

import io.fettle.app.local.Environment;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.gateway.http.Site;
import io.fettle.gateway.sso.ProviderSettings;
import io.fettle.platform.outbound.MailServer;
import io.fettle.platform.outbound.Targets;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;

/**
 * What {@code up} and {@code serve} both read from the environment, checked before anything starts.
 *
 * @param webhooks where they may go
 * @param feeds where they may connect to
 * @param readingsKept how long every reading is kept, if older ones are to be thinned out
 */
public record Settings(
        Site site,
        Targets webhooks,
        AllowedHosts feeds,
        Optional<Duration> readingsKept,
        Optional<String> metricsToken,
        boolean logsJson,
        int mostUnread,
        Duration frozenAfter,
        EncryptionKeys keys,
        Optional<MailServer> mail,
        Optional<ProviderSettings> identityProvider) {

    private static final String THIN = "FETTLE_THIN_AFTER_DAYS";

    public static Settings fromEnvironment() {
        return fromEnvironment(true);
    }

    /** @param gateway whether this process runs that role, which alone has the identity provider's secret */
    public static Settings fromEnvironment(boolean gateway) {
        Environment.refuseMisspelt();
        Site site = Site.of(
                Environment.get(Site.SETTING).orElse("").strip(),
                Environment.number("FETTLE_PROXIES", 0, 10).orElse(0));
        return new Settings(
                site,
                targets(Targets.SETTING),
                new AllowedHosts(targets(AllowedHosts.SETTING)),
                Environment.number(THIN, 1, 36_500).map(Duration::ofDays),
                Environment.token("FETTLE_METRICS_TOKEN"),
                Environment.isSecond("FETTLE_LOG_FORMAT", "text", "json"),
                Environment.number("FETTLE_MOST_UNREAD", 1, 999_999_999).orElse(10_000_000),
                Duration.ofSeconds(
                        Environment.number("FETTLE_FROZEN_SECONDS", 1, 86_400).orElse(15)),
                EncryptionKeys.fromEnvironment(),
                new MailSettings(Environment::get).read(),
                gateway ? new OidcSettings(Environment::get).read(site) : Optional.empty());
    }

    private static Targets targets(String allowPrivate) {
        return new Targets(Environment.isSecond(allowPrivate, "false", "true"), InetAddress::getAllByName);
    }
}
