package io.fettle.feeds.pull;

import io.fettle.common.text.OwnHeader;
import io.fettle.feeds.spec.Addresses;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Trust;
import io.fettle.platform.outbound.RetryAfter;
import io.fettle.platform.outbound.WebClient;
import io.fettle.store.feed.MoreSecrets;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.impl.EnglishReasonPhraseCatalog;
import org.jspecify.annotations.Nullable;

/** One feed's requests, each within a limit of time and size. It follows no redirect by itself. */
final class Http implements AutoCloseable {
    /** For a whole request. A maker takes a while to put a page together. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private final WebClient client;
    private final List<MoreSecrets.Header> headers;
    private final String origin;
    private final Clock clock;
    private final Duration patience;
    private volatile @Nullable HttpUriRequestBase underWay;
    private volatile boolean aborted;

    /** A server's answer, whose body is read only for a success, and for the 400 and 401 that may hold an OAuth error. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Answer(int status, byte[] body, Optional<String> location, Optional<Duration> retryAfter) {

        /** @param detail follows the status in the message */
        SourceFailure refusal(String who, String detail) {
            SourceFailure.Kind kind = status == 429 || retryAfter.isPresent()
                    ? SourceFailure.Kind.THROTTLED
                    : status >= 500 || status == 408 ? SourceFailure.Kind.PASSING : SourceFailure.Kind.LASTING;
            String known = status < 100 || status > 599
                    ? null
                    : EnglishReasonPhraseCatalog.INSTANCE.getReason(status, Locale.ROOT);
            return new SourceFailure(
                    kind,
                    who + " answered " + status + (known == null ? "" : " " + known) + detail,
                    retryAfter.orElse(null));
        }
    }

    /** @param headers go with each request to the server of the source's first page, and to no other */
    Http(AllowedHosts reach, Aemp source, List<MoreSecrets.Header> headers, Clock clock, Duration patience) {
        this.headers = headers;
        origin = Addresses.origin(source.firstPage());
        this.clock = clock;
        this.patience = patience;
        client = new WebClient(host -> reach.addressesOf("it", host), Trust.context(source.certificate()), patience);
    }

    /**
     * @param who what a complaint calls the server
     * @param largest of the body, once it is unpacked
     */
    Answer send(String who, HttpUriRequestBase request, int largest) {
        underWay = request;
        return sendToTheEnd(who, request, largest);
    }

    /** As {@link #send}, for a request whose answer must not be lost. Once it has begun, {@link #abort} leaves it alone. */
    Answer sendToTheEnd(String who, HttpUriRequestBase request, int largest) {
        if (aborted) {
            request.cancel();
        }
        Answer answer;
        try {
            answer = client.send(withHeaders(request), response -> read(response, largest));
        } catch (WebClient.NoAnswer failure) {
            throw SourceFailure.passing(
                    failure.isLate()
                            ? who + " did not answer within " + patience.toSeconds() + " s"
                            : who + " could not be read: " + failure.getMessage());
        }
        if (answer.body().length > largest) {
            throw SourceFailure.lasting(who + " sent more than " + (largest >> 20) + " MiB");
        }
        return answer;
    }

    void abort() {
        aborted = true;
        Optional.ofNullable(underWay).ifPresent(HttpUriRequestBase::cancel);
    }

    @Override
    public void close() {
        client.close();
    }

    private HttpUriRequestBase withHeaders(HttpUriRequestBase request) {
        if (Addresses.origin(URI.create(request.getScheme() + "://" + request.getAuthority()))
                .equals(origin)) {
            headers.stream()
                    .filter(it -> !request.containsHeader(it.name()))
                    .forEach(it -> request.setHeader(
                            it.name(),
                            it.value()
                                    .replace(OwnHeader.UNIQUE, UUID.randomUUID().toString())));
        }
        return request;
    }

    private Answer read(ClassicHttpResponse response, int largest) throws IOException {
        int status = response.getCode();
        HttpEntity entity = response.getEntity();
        boolean wanted = entity != null && (status / 100 == 2 || status == 400 || status == 401);
        return new Answer(
                status,
                wanted ? entity.getContent().readNBytes(largest + 1) : new byte[0],
                Optional.ofNullable(response.getFirstHeader("Location"))
                        .map(it -> it.getValue().strip()),
                RetryAfter.in(response, clock.instant()));
    }
}
