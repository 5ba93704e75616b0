package io.fettle.feeds.intake;

import io.fettle.common.text.OwnHeader;
import io.fettle.feeds.spec.Addresses;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.Auth;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.Source;
import io.fettle.model.InvalidField;
import io.fettle.store.feed.MoreSecrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The secrets that a feed has after an edit. If a stored one followed its feed to another server, whoever edits the feed could read it there. */
record KeptSecrets(FeedSpec spec, Optional<Feed> old) {
    private static final String AGAIN = "must be given again, since it would go to another server";

    /** An edit that counts on the stored secrets must not drop those that cannot be opened just now. */
    KeptSecrets {
        String locked = old.map(it -> it.stored().lockedBecause()).orElse(null);
        boolean countsOnThem = spec.source().secretGoesTo().isEmpty()
                ? spec.source() instanceof Aemp
                        && Objects.requireNonNullElse(spec.headers(), List.of()).isEmpty()
                : spec.secret() == null;
        if (locked != null && countsOnThem) {
            throw new InvalidField(
                    "secret", "must be given again, with any client secret and headers, since " + locked);
        }
    }

    @Nullable
    String secret() {
        if (spec.secret() != null || spec.source().secretGoesTo().isEmpty()) {
            return spec.secret();
        }
        String stored = old.map(it -> it.stored().secret())
                .orElseThrow(() -> new InvalidField("secret", "is needed to sign in"));
        return kept("secret", stored);
    }

    MoreSecrets more() {
        MoreSecrets stored = old.map(it -> it.stored().more()).orElse(MoreSecrets.NONE);
        String clientSecret = stored.clientSecret();
        return new MoreSecrets(
                spec.clientSecret() == null
                                && clientSecret != null
                                && spec.source().takesClientSecret()
                        ? kept("clientSecret", clientSecret)
                        : spec.clientSecret(),
                spec.source() instanceof Aemp maker ? headers(maker, stored.headers()) : List.of());
    }

    /** A definition that is sent again still holds the first refresh token, which may long have been replaced. */
    boolean isSameGrant() {
        return old.filter(it -> Objects.equals(it.stored().secret(), secret())
                        && issuerOf(it.source()).equals(issuerOf(spec.source())))
                .isPresent();
    }

    private String kept(String field, String secret) {
        if (!old.map(it -> it.source().secretGoesTo())
                .equals(Optional.of(spec.source().secretGoesTo()))) {
            throw new InvalidField(field, AGAIN + " or another way of signing in");
        }
        return secret;
    }

    private List<MoreSecrets.Header> headers(Aemp maker, List<MoreSecrets.Header> stored) {
        boolean sameServer = old.filter(it -> it.source() instanceof Aemp was
                        && Addresses.origin(was.firstPage()).equals(Addresses.origin(maker.firstPage())))
                .isPresent();
        List<OwnHeader> wanted = Objects.requireNonNullElse(
                spec.headers(),
                stored.stream().map(it -> new OwnHeader(it.name(), null)).toList());
        List<MoreSecrets.Header> headers = new ArrayList<>();
        for (OwnHeader header : wanted) {
            Optional<String> before = stored.stream()
                    .filter(it -> it.name().equalsIgnoreCase(header.name()))
                    .map(MoreSecrets.Header::value)
                    .findFirst();
            String field = "headers[" + headers.size() + "].value";
            headers.add(new MoreSecrets.Header(
                    header.name(),
                    Optional.ofNullable(header.value())
                            .or(() -> before.filter(it -> sameServer))
                            .orElseThrow(() -> new InvalidField(field, before.isPresent() ? AGAIN : "is needed"))));
        }
        return headers;
    }

    private static Optional<String> issuerOf(Source source) {
        return source instanceof Aemp maker && maker.auth() instanceof Auth.RefreshToken it
                ? Optional.of(it.tokenUrl())
                : Optional.empty();
    }
}
