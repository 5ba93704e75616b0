package io.fettle.gateway.sso;

import io.fettle.common.text.Text;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The provider has not vouched for someone. Its message is for the log, and holds no secret. */
public final class ProviderFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A library may quote the token that it refuses. */
    private static final Pattern JWT = Pattern.compile("eyJ[\\w.-]+");

    public enum Kind {
        UNAVAILABLE(
                "The identity provider does not answer as it should. Try again shortly, or sign in with a password."),
        REFUSED("The identity provider did not confirm the sign-in. Try again; if it goes on, Fettle's log says why."),
        NO_ROLE("You are in no group that has a role in Fettle. Ask your administrator.");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        /** For the person who tried to sign in. */
        public String words() {
            return words;
        }
    }

    private final Kind kind;

    ProviderFailure(Kind kind, String why) {
        super(StringUtils.abbreviate(Text.printable(JWT.matcher(why).replaceAll("(a token)")), 400));
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
