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
            requireBasicUser(user);
        }
    }

    /** The secret is a lasting API token. */
    record Bearer() implements Auth {}

    /** One whose secret buys a token at another address. */
    sealed interface Exchanged extends Auth {
        String tokenUrl();

        default URI tokenAddress() {
            return Addresses.web("tokenUrl", tokenUrl());
        }
    }

    /** One of RFC 6749's grants. */
    sealed interface Grant extends Exchanged {
        @Nullable
        String clientId();

        @Nullable
        String scope();

        /** True for a server that wants the client's id and secret in the form, and not as Basic. */
        @Nullable
        Boolean inBody();
    }

    /** Section 4.4. The secret is the client's. */
    record ClientCredentials(
            String tokenUrl,
            String clientId,
            @Nullable String scope,
            @Nullable Boolean inBody) implements Grant {
        public ClientCredentials {
            requireGrant(tokenUrl, clientId, scope);
        }
    }

    /** Section 4.3. The secret is the user's password. */
    record Password(
            String tokenUrl,
            String user,
            @Nullable String clientId,
            @Nullable String scope,
            @Nullable Boolean inBody) implements Grant {
        public Password {
            requireGrant(tokenUrl, clientId, scope);
            Text.requireId("user", user);
        }
    }

    /** Section 6. The secret is the first refresh token. */
    record RefreshToken(
            String tokenUrl,
            @Nullable String clientId,
            @Nullable String scope,
            @Nullable Boolean inBody) implements Grant {
        public RefreshToken {
            requireGrant(tokenUrl, clientId, scope);
        }
    }

    /** A POST with the user and the secret as Basic, whose answer is the token as plain text. */
    record BareToken(String tokenUrl, String user) implements Exchanged {
        public BareToken {
            Addresses.web("tokenUrl", tokenUrl);
            requireBasicUser(user);
        }
    }

    /** Whether its client can have a secret beside the feed's. */
    default boolean takesClientSecret() {
        return this instanceof Grant grant && !(this instanceof ClientCredentials) && grant.clientId() != null;
    }

    private static void requireGrant(String tokenUrl, @Nullable String clientId, @Nullable String scope) {
        Addresses.web("tokenUrl", tokenUrl);
        Text.requireId("clientId", clientId);
        Text.requireAtMost("scope", scope, 1000);
    }

    private static void requireBasicUser(String user) {
        Text.requireId("user", user);
        if (user.contains(":")) {
            throw new InvalidField("user", "must hold no colon");
        }
    }
}
