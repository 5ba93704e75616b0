package io.fettle.feeds.pull;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.FaultPage;
import io.fettle.feeds.read.Snapshot;
import io.fettle.feeds.spec.Addresses;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Auth;
import io.fettle.model.InvalidField;
import io.fettle.store.feed.RefreshTokens;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.utils.URIUtils;

/** A maker's ISO 15143-3 server. Every request carries credentials, so none leaves the origin of the first page. */
final class AempClient implements AutoCloseable {
    private static final String WHO = "The server";
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final Aemp source;
    private final Clock clock;
    private final Http http;
    private final Credentials credentials;

    /** @param address where the page was found, after any redirects */
    record Fetched(URI address, Snapshot snapshot) {}

    record Codes(Batch batch, Optional<URI> next) {}

    AempClient(Aemp source, RefreshTokens tokens, AllowedHosts reach, Clock clock, Duration patience) {
        this.source = source;
        this.clock = clock;
        http = new Http(reach, source, tokens.feed().more().headers(), clock, patience);
        credentials = new Credentials(source.auth(), tokens, http, clock);
    }

    private record Found(URI address, Http.Answer answer) {}

    /** @throws SourceFailure if there is no page to be had there */
    Fetched fetch(URI page) {
        Found found = find(page);
        return new Fetched(
                found.address(),
                found.answer().status() == 204
                        ? new Snapshot(Batch.of(List.of()), Optional.empty(), List.of())
                        : read(found.answer(), "fleet snapshot", body -> source.snapshotIn(body, clock.instant())));
    }

    /**
     * Empty for a 404, which is how some makers say that there were none.
     *
     * @throws SourceFailure if there is no page to be had there
     */
    Optional<Codes> fetchCodes(URI page, Snapshot.Machine machine) {
        Found found = find(page);
        if (found.answer().status() == 404) {
            return Optional.empty();
        }
        FaultPage codes = found.answer().status() == 204
                ? new FaultPage(Batch.of(List.of()), Optional.empty())
                : read(found.answer(), "list of fault codes", body -> FaultPage.read(body, machine, clock.instant()));
        return Optional.of(new Codes(codes.batch(), codes.next().map(link -> next(found.address(), link))));
    }

    Optional<URI> after(Fetched page) {
        return page.snapshot().next().map(link -> next(page.address(), link));
    }

    /** Some makers write {@code /Fleet/2} from the root of their API, and not of their host. */
    private URI next(URI address, String link) {
        String path = address.getRawPath();
        String folded = path.toLowerCase(Locale.ROOT);
        int root = folded.contains("/fleet/equipment/")
                ? folded.indexOf("/fleet/equipment/")
                : folded.lastIndexOf("/fleet");
        boolean fromRoot = root > 0 && link.matches("(?i)/?fleet/(\\d+/?(\\?.*)?|equipment/.*)");
        return follow(
                "The link to the next page",
                address,
                fromRoot ? path.substring(0, root) + (link.startsWith("/") ? "" : "/") + link : link);
    }

    private Found find(URI page) {
        URI address = page;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Http.Answer answer = get(address);
            if (answer.status() == 401 && credentials.forget()) {
                answer = get(address);
            } else if (answer.status() == 403 && source.auth() instanceof Auth.BareToken) {
                // Nothing tells when such a token ends, so the next poll signs in anew.
                credentials.forget();
            }
            if (!REDIRECTS.contains(answer.status()) || answer.location().isEmpty()) {
                return new Found(address, answer);
            }
            address = follow("A redirect", address, answer.location().get());
        }
        throw SourceFailure.lasting(WHO + " redirected more than " + MOST_REDIRECTS + " times");
    }

    void abort() {
        http.abort();
    }

    @Override
    public void close() {
        http.close();
        credentials.close();
    }

    private Http.Answer get(URI address) {
        var request = new HttpGet(address);
        request.setHeader("Accept", requireNonNullElse(source.accept(), "application/json, application/xml;q=0.9"));
        credentials.header().ifPresent(it -> request.setHeader("Authorization", it));
        return http.send(WHO, request, Snapshot.LARGEST);
    }

    private static <T> T read(Http.Answer answer, String what, Function<byte[], T> reader) {
        if (answer.status() != 200) {
            throw answer.refusal(
                    WHO,
                    answer.status() == 401 || answer.status() == 403
                            ? "; check the feed's sign-in, secret and headers"
                            : "");
        }
        try {
            return reader.apply(answer.body());
        } catch (InvalidField rubbish) {
            // A parser quotes the word that it stumbled on, and a server may echo a token.
            throw SourceFailure.passing("The answer is no " + what + ": "
                    + Text.why(rubbish).replaceFirst("(?<=Unrecognized token) .*", ""));
        }
    }

    private URI follow(String what, URI from, String link) {
        URI address;
        try {
            address = Addresses.web("", URIUtils.resolve(from, link).toString());
        } catch (IllegalArgumentException malformed) {
            throw SourceFailure.lasting(what + " is not an address");
        }
        if (!Addresses.origin(address).equals(Addresses.origin(source.firstPage()))) {
            throw SourceFailure.lasting(
                    what + " leads to another server, " + Addresses.origin(address) + ", and is not followed");
        }
        return address;
    }
}
