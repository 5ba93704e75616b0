package io.fettle.app.server;

import io.fettle.common.text.Text;
import io.fettle.domain.access.UserRole;
import io.fettle.gateway.http.Site;
import io.fettle.gateway.sso.GroupRoles;
import io.fettle.gateway.sso.ProviderSettings;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.net.URI;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads the identity provider from the settings. It is not asked anything, so one that is down does not stop a start. */
public record OidcSettings(Function<String, Optional<String>> settings) {
    private static final String CLIENT_ID = "FETTLE_OIDC_CLIENT_ID";
    private static final String CLIENT_SECRET = "FETTLE_OIDC_CLIENT_SECRET";
    private static final String SCOPES = "FETTLE_OIDC_SCOPES";
    private static final String GROUPS_CLAIM = "FETTLE_OIDC_GROUPS_CLAIM";
    private static final String LESSEE_CLAIM = "FETTLE_OIDC_LESSEE_CLAIM";
    private static final String TRUST = "FETTLE_OIDC_TRUST_SECONDS";

    private static final Pattern ADDRESS = Pattern.compile(
            "(https://[\\w.-]+|http://(localhost|127\\.0\\.0\\.1|\\[::1]))(:\\d{1,5})?(/[\\w.~/:@-]*)?");

    public Optional<ProviderSettings> read(Site site) {
        if (Stream.concat(
                        Stream.of(
                                ProviderSettings.ISSUER,
                                CLIENT_ID,
                                CLIENT_SECRET,
                                SCOPES,
                                GROUPS_CLAIM,
                                LESSEE_CLAIM,
                                TRUST),
                        GroupRoles.IN_ORDER.stream().map(OidcSettings::groupsOf))
                .allMatch(it -> get(it).isEmpty())) {
            return Optional.empty();
        }
        String issuer = need(ProviderSettings.ISSUER, "the identity provider's issuer");
        if (!ADDRESS.matcher(issuer).matches() || !hasHost(issuer) || issuer.contains("/.well-known/")) {
            throw new InvalidField(
                    ProviderSettings.ISSUER,
                    "must be an address such as https://login.example.com/realms/firm, with no /.well-known; plain http is only for loopback");
        }
        String origin = site.origin()
                .orElseThrow(
                        () -> new InvalidField(
                                Site.SETTING,
                                "must be Fettle's whole address, such as https://fettle.example.com, for the identity provider to send users back to"));
        return Optional.of(new ProviderSettings(
                issuer,
                need(CLIENT_ID, "Fettle's client id at the provider"),
                need(CLIENT_SECRET, "that client's secret"),
                scopes(),
                URI.create(origin + site.prefix()),
                trust(),
                roles()));
    }

    private static boolean hasHost(String address) {
        return URI.create(address).getHost() != null;
    }

    private List<String> scopes() {
        String scopes = get(SCOPES).orElse("profile email");
        if (!scopes.matches("[\\w.:/, -]+")) {
            throw new InvalidField(SCOPES, "must be names with spaces between them, such as: profile email groups");
        }
        return Stream.of(StringUtils.split(scopes, ", "))
                .filter(it -> !it.equals("openid"))
                .toList();
    }

    private Duration trust() {
        String seconds = get(TRUST).orElse("300");
        if (!seconds.matches("\\d{1,5}") || Integer.parseInt(seconds) < 5 || Integer.parseInt(seconds) > 86_400) {
            throw new InvalidField(TRUST, "must be a whole number from 5 to 86400");
        }
        return Duration.ofSeconds(Integer.parseInt(seconds));
    }

    private GroupRoles roles() {
        Map<UserRole, Set<String>> groups = new EnumMap<>(UserRole.class);
        Set<String> seen = new HashSet<>();
        for (UserRole role : GroupRoles.IN_ORDER) {
            Set<String> own = Stream.of(get(groupsOf(role)).orElse("").split(",", -1))
                    .map(String::strip)
                    .filter(it -> !it.isEmpty())
                    .collect(Collectors.toSet());
            for (String group : own) {
                if (!seen.add(group)) {
                    throw new InvalidField(
                            groupsOf(role), "names " + Text.quoted(group) + ", which has another role already");
                }
            }
            groups.put(role, own);
        }
        if (seen.isEmpty()) {
            throw new InvalidField(
                    groupsOf(UserRole.PLANNER),
                    "is missing, as are the groups of every other role, so nobody could sign in");
        }
        boolean lessees = get(groupsOf(UserRole.LESSEE)).isPresent();
        if (!lessees && get(LESSEE_CLAIM).isPresent()) {
            throw new InvalidField(LESSEE_CLAIM, "goes only with " + groupsOf(UserRole.LESSEE));
        }
        return new GroupRoles(
                get(GROUPS_CLAIM).orElse("groups"),
                groups,
                lessees
                        ? Optional.of(need(LESSEE_CLAIM, "the claim that holds a lessee's name in bookings"))
                        : Optional.empty());
    }

    private static String groupsOf(UserRole role) {
        return "FETTLE_OIDC_" + role.name() + "_GROUPS";
    }

    private Optional<String> get(String name) {
        return settings.apply(name).map(String::strip);
    }

    private String need(String name, String meaning) {
        return Require.present(name, get(name).orElse(null), "set it to " + meaning);
    }
}
