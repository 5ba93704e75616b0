package io.fettle.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.app.support.Documents;
import io.fettle.gateway.http.Site;
import io.fettle.gateway.sso.GroupRoles;
import io.fettle.gateway.sso.ProviderSettings;
import io.fettle.model.PublicName;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OidcSettingsTest {
    private static final Site SITE = Site.of("https://example.com/fettle", 0);

    private static ProviderSettings read(Site site, Map<String, String> changes) {
        Map<String, String> all = new HashMap<>(Map.of(
                "ISSUER",
                "https://login.example.com/realms/firm/",
                "CLIENT_ID",
                "fettle",
                "CLIENT_SECRET",
                "hush",
                "ADMIN_GROUPS",
                "it"));
        all.putAll(changes);
        return new OidcSettings(name -> Optional.ofNullable(all.get(name.replace("FETTLE_OIDC_", "")))
                        .filter(it -> !it.isBlank()))
                .read(site)
                .orElseThrow();
    }

    @Test
    void noneIsNeeded() {
        assertThat(new OidcSettings(name -> Optional.empty()).read(Site.of("", 0)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ISSUER         | ''                                                 | ISSUER is missing
            ISSUER         | http://login.example.com                           | ISSUER must be an address
            ISSUER         | https://a.example/.well-known/openid-configuration | ISSUER must be an address
            ISSUER         | https://me:hush@a.example                          | ISSUER must be an address
            ISSUER         | https://a..example                                 | ISSUER must be an address
            CLIENT_ID      | ''                                                 | CLIENT_ID is missing
            CLIENT_SECRET  | ''                                                 | CLIENT_SECRET is missing
            ADMIN_GROUPS   | ','                                                | PLANNER_GROUPS is missing
            VIEWER_GROUPS  | 'all, it'                                          | VIEWER_GROUPS names "it"
            LESSEE_GROUPS  | customers                                          | LESSEE_CLAIM is missing
            LESSEE_CLAIM   | company                                            | LESSEE_CLAIM goes only with
            SCOPES         | '"profile"'                                        | SCOPES must be names
            TRUST_SECONDS  | 5m                                                 | TRUST_SECONDS must be a whole number
            """)
    void aWrongOneIsNamed(String name, String value, String complaint) {
        assertThatThrownBy(() -> read(SITE, Map.of(name, value)))
                .hasMessageStartingWith("FETTLE_OIDC_" + complaint)
                .hasMessageNotContaining("hush");
    }

    @Test
    void theProviderNeedsAWholeAddressToSendUsersBackTo() {
        assertThatThrownBy(() -> read(Site.of("/fettle", 0), Map.of())).hasMessageStartingWith("FETTLE_PUBLIC_URL");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            groups               | 'groups': ['bay', 'it']                      | admin
            groups               | 'groups': 'bay'                              | mechanic
            groups               | 'groups': ['IT', null, {}]                   | none
            groups               | 'roles': ['it']                              | none
            realm_access.roles   | 'realm_access': {'roles': ['it']}            | admin
            https://a.example/gs | 'https://a.example/gs': ['it']               | admin
            groups               | 'groups': ['it', 'hirers'], 'firm': ['Acme'] | lessee Acme
            groups               | 'groups': ['it', 'hirers']                   | none
            groups               | 'groups': ['hirers'], 'firm': ' '            | none
            groups               | 'groups': ['hirers'], 'firm': ['A', 'B']     | none
            """)
    void groupsGiveOneRole(String claim, String claims, String expected) {
        GroupRoles roles = read(
                        SITE,
                        Map.of(
                                "GROUPS_CLAIM",
                                claim,
                                "MECHANIC_GROUPS",
                                "bay",
                                "LESSEE_GROUPS",
                                "hirers",
                                "LESSEE_CLAIM",
                                "firm"))
                .roles();
        assertThat(roles.grantOf(Documents.json("{" + claims + "}"))
                        .map(it -> PublicName.of(it.role()) + (it.lessee() == null ? "" : " " + it.lessee()))
                        .orElse("none"))
                .isEqualTo(expected);
    }
}
