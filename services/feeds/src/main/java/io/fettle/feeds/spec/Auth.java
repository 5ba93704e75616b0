package io.fettle.feeds.spec;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** How Fettle signs in to a maker's server, with the feed's secret. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Auth {
    /** RFC 7617. The secret is the password. */
    record Basic(String user) implements Auth {
        public Basic {
            Text.requireId("user", user);
            if (user.contains(":")) {
                throw new InvalidField("user", "must hold no colon");
            }
        }
    }

    /** The secret is a lasting API token. */
    record Bearer() implements Auth {}

    /**
     * RFC 6749, section 4.4. The secret is the client's.
     *
     * @param inBody true for a server that wants the client's id and secret in the form, and not as Basic
     */
    record ClientCredentials(
            String tokenUrl,
            String clientId,
            @Nullable String scope,
            @Nullable Boolean inBody) implements Auth {
        public ClientCredentials {
            Addresses.web("tokenUrl", tokenUrl);
            Text.requireId("clientId", clientId);
            Text.requireAtMost("scope", scope, 1000);
        }

        public URI tokenAddress() {
            return Addresses.web("tokenUrl", tokenUrl);
        }
    }
}
