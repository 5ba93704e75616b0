package io.fettle.feeds.spec;

import io.fettle.model.InvalidField;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;

/** The addresses of outside servers. No complaint quotes one, since it may hold a key. */
public final class Addresses {
    private static final int LONGEST = 2000;

    private Addresses() {}

    public static URI web(String field, String url) {
        return parse(url)
                .filter(it -> it.getScheme().matches("(?i)https?"))
                .orElseThrow(() -> new InvalidField(
                        field, "must be an address such as https://example.com/Fleet/1, with no user or password"));
    }

    /** As RFC 6454 has it: the scheme, host and port. */
    public static String origin(URI address) {
        return (address.getScheme() + "://" + address.getHost() + ":" + port(address)).toLowerCase(Locale.ROOT);
    }

    public static int port(URI address) {
        if (address.getPort() > 0) {
            return address.getPort();
        }
        return switch (address.getScheme().toLowerCase(Locale.ROOT)) {
            case "https" -> 443;
            case "mqtt" -> 1883;
            case "mqtts" -> 8883;
            default -> 80;
        };
    }

    public static Optional<URI> parse(String url) {
        try {
            return Optional.of(new URI(url))
                    .filter(it -> url.length() <= LONGEST
                            && it.getScheme() != null
                            && it.getHost() != null
                            && it.getRawUserInfo() == null
                            && it.getPort() != 0
                            && it.getPort() <= 65_535);
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }
}
