package io.fettle.store.webhook;

import io.fettle.common.json.Json;
import io.fettle.common.text.OwnHeader;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.model.InvalidField;
import io.fettle.store.secret.Secrets;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A webhook's own headers, as they are stored. */
record SealedHeaders(List<OwnHeader> all) {
    static List<OwnHeader> open(@Nullable String stored, Secrets secrets) {
        return stored == null
                ? List.of()
                : Json.readOwn(secrets.open(stored), SealedHeaders.class).all();
    }

    /** Gives the row the spec's headers. One with no value keeps its own, unless that would then go to another server. */
    static void edit(WebhookRow row, Optional<String> oldUrl, WebhookSpec spec, Secrets secrets) {
        boolean sameServer = oldUrl.map(WebhookSpec::addressOf)
                .map(SealedHeaders::serverOf)
                .equals(Optional.of(serverOf(spec.address())));
        if (spec.headers() == null && sameServer) {
            return;
        }
        List<OwnHeader> kept = sameServer
                ? Secrets.unlessLocked(() -> open(row.headers, secrets)).orElse(List.of())
                : List.of();
        List<OwnHeader> wanted = spec.headers() != null
                ? spec.headers()
                : oldUrl.stream()
                        .flatMap(it -> Stream.of(row.headerNames))
                        .map(it -> new OwnHeader(it, null))
                        .toList();
        List<OwnHeader> headers = wanted.stream()
                .map(header -> header.value() != null
                        ? header
                        : kept.stream()
                                .filter(it -> it.name().equalsIgnoreCase(header.name()))
                                .findFirst()
                                .orElseThrow(() -> new InvalidField(
                                        "headers",
                                        "needs a value for " + header.name()
                                                + (sameServer || oldUrl.isEmpty()
                                                        ? ""
                                                        : ", since the server has changed"))))
                .toList();
        row.headers = headers.isEmpty() ? null : secrets.seal(Json.write(new SealedHeaders(headers)));
        row.headerNames = headers.stream().map(OwnHeader::name).toArray(String[]::new);
    }

    private static String serverOf(URI address) {
        return (address.getScheme() + "://" + address.getAuthority()).toLowerCase(Locale.ROOT);
    }
}
