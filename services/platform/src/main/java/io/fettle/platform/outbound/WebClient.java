package io.fettle.platform.outbound;

import io.fettle.common.text.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;

/** Makes each request once, on a connection of its own and within a deadline. It follows no redirect. */
public final class WebClient implements AutoCloseable {
    private static final Duration CONNECTING = Duration.ofSeconds(15);
    private static final int LONGEST_HEADER = 16_384;
    private static final int MOST_HEADERS = 200;

    private final Duration patience;
    private final CloseableHttpClient client;

    /** Takes what it needs of an answer. The rest is never read. */
    public interface Reader<T> {
        T read(ClassicHttpResponse answer) throws IOException;
    }

    /** The server could not be reached, or broke off. The message says why. */
    public static final class NoAnswer extends Exception {
        private static final long serialVersionUID = 1;

        private final boolean late;

        private NoAnswer(Exception cause, boolean late) {
            super(Text.why(cause));
            this.late = late;
        }

        /** Whether it was the deadline that ended the request. */
        public boolean isLate() {
            return late;
        }
    }

    private record Guard(Targets.Resolver resolver) implements DnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            return resolver.resolve(host);
        }

        @Override
        public String resolveCanonicalHostname(String host) {
            return host;
        }
    }

    /**
     * @param resolver gives the only addresses that are connected to
     * @param patience for a whole request, the reading of its answer included
     */
    public WebClient(Targets.Resolver resolver, SSLContext tls, Duration patience) {
        this.patience = patience;
        client = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(new Guard(resolver))
                        .setTlsSocketStrategy(new DefaultClientTlsStrategy(tls))
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxLineLength(LONGEST_HEADER)
                                        .setMaxHeaderCount(MOST_HEADERS)
                                        .build())
                                .build())
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.of(CONNECTING))
                                .setSocketTimeout(Timeout.of(patience))
                                .build())
                        .setMaxConnTotal(Integer.MAX_VALUE)
                        .setMaxConnPerRoute(Integer.MAX_VALUE)
                        .build())
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setProtocolUpgradeEnabled(false)
                        .setAuthenticationEnabled(false)
                        .build())
                .setUserAgent("Fettle")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .build();
    }

    public <T> T send(HttpUriRequestBase request, Reader<T> reader) throws NoAnswer {
        request.setHeader("Connection", "close");
        long began = System.nanoTime();
        CompletableFuture<Boolean> deadline = CompletableFuture.supplyAsync(
                request::cancel,
                CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        try {
            return reader.read(client.executeOpen(null, request, null));
        } catch (IOException | RuntimeException failure) {
            throw new NoAnswer(failure, System.nanoTime() - began >= patience.toNanos());
        } finally {
            deadline.cancel(false);
            // Closing the answer instead would read its body to the end, however long that is.
            request.cancel();
        }
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
