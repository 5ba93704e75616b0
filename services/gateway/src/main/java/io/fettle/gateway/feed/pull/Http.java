package io.fettle.gateway.feed.pull;

import io.fettle.gateway.feed.spec.Reach;
import io.fettle.gateway.feed.spec.Trust;
import io.fettle.platform.text.Text;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** One feed's requests, each within a limit of time and size. It follows no redirect by itself. */
final class Http implements AutoCloseable {
    /** For a whole request. A maker takes a while to put a page together. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration CONNECTING = Duration.ofSeconds(10);
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private final CloseableHttpClient client;
    private final Clock clock;
    private final Duration patience;
    private volatile @Nullable HttpUriRequestBase underWay;
    private volatile boolean aborted;

    /** A server's answer, which is whole only if it is a success or a 400. */
    static final class Answer {
        final int status;
        final byte[] body;
        final Optional<String> location;
        private final Optional<Duration> retryAfter;

        private Answer(int status, byte[] body, Optional<String> location, Optional<Duration> retryAfter) {
            this.status = status;
            this.body = body;
            this.location = location;
            this.retryAfter = retryAfter;
        }

        /** @param detail follows the status in the message */
        Setback refusal(String who, String detail) {
            Setback.Kind kind = status == 429 || retryAfter.isPresent()
                    ? Setback.Kind.THROTTLED
                    : status >= 500 || status == 408 ? Setback.Kind.PASSING : Setback.Kind.LASTING;
            Response.Status known = Response.Status.fromStatusCode(status);
            return new Setback(
                    kind,
                    who + " answered " + status + (known == null ? "" : " " + known.getReasonPhrase()) + detail,
                    retryAfter.orElse(null));
        }
    }

    private record Guard(Reach reach) implements DnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            return reach.addressesOf("it", host);
        }

        @Override
        public String resolveCanonicalHostname(String host) {
            return host;
        }
    }

    Http(Reach reach, @Nullable String certificate, Clock clock, Duration patience) {
        this.clock = clock;
        this.patience = patience;
        client = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(new Guard(reach))
                        .setTlsSocketStrategy(new DefaultClientTlsStrategy(tls(certificate)))
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxLineLength(16_384)
                                        .setMaxHeaderCount(200)
                                        .build())
                                .build())
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.of(CONNECTING))
                                .setSocketTimeout(Timeout.of(patience))
                                .build())
                        .build())
                .setDefaultRequestConfig(org.apache.hc.client5.http.config.RequestConfig.custom()
                        .setProtocolUpgradeEnabled(false)
                        .setAuthenticationEnabled(false)
                        .build())
                .setConnectionReuseStrategy((request, response, context) -> false)
                .setUserAgent("Fettle")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .build();
    }

    /**
     * @param who what a complaint calls the server
     * @param largest of the body, once it is unpacked
     */
    Answer send(String who, HttpUriRequestBase request, int largest) {
        underWay = request;
        if (aborted) {
            request.cancel();
        }
        long began = System.nanoTime();
        CompletableFuture<Boolean> deadline = CompletableFuture.supplyAsync(
                request::cancel,
                CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        Answer answer;
        try {
            answer = read(client.executeOpen(null, request, null), largest);
        } catch (IOException | RuntimeException failure) {
            throw new Setback(
                    Setback.Kind.PASSING,
                    System.nanoTime() - began >= patience.toNanos()
                            ? who + " did not answer within " + patience.toSeconds() + " s"
                            : who + " could not be read: " + Text.why(failure));
        } finally {
            deadline.cancel(false);
            // Closing the answer instead would read its body to the end, however long that is.
            request.cancel();
        }
        if (answer.body.length > largest) {
            throw new Setback(Setback.Kind.LASTING, who + " sent more than " + (largest >> 20) + " MiB");
        }
        return answer;
    }

    void abort() {
        aborted = true;
        Optional.ofNullable(underWay).ifPresent(HttpUriRequestBase::cancel);
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }

    private Answer read(ClassicHttpResponse response, int largest) throws IOException {
        int status = response.getCode();
        HttpEntity entity = response.getEntity();
        boolean wanted = entity != null && (status / 100 == 2 || status == 400);
        return new Answer(
                status,
                wanted ? entity.getContent().readNBytes(largest + 1) : new byte[0],
                header(response, "Location"),
                header(response, "Retry-After").flatMap(this::retryAfter));
    }

    /** RFC 9110 allows seconds or a date. */
    private Optional<Duration> retryAfter(String value) {
        Optional<Duration> asked = value.matches("\\d{1,15}")
                ? Optional.of(Duration.ofSeconds(Long.parseLong(value)))
                : Optional.ofNullable(DateUtils.parseStandardDate(value))
                        .map(date -> Duration.between(clock.instant(), date));
        return asked.map(it -> ObjectUtils.max(Duration.ofSeconds(1), ObjectUtils.min(it, LONGEST_WAIT)));
    }

    private static Optional<String> header(ClassicHttpResponse response, String name) {
        return Optional.ofNullable(response.getFirstHeader(name))
                .map(it -> it.getValue().strip());
    }

    private static SSLContext tls(@Nullable String certificate) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, Trust.in(certificate).getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
