package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.spec.Addresses;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Mqtt;
import io.fettle.feeds.spec.Trust;
import io.fettle.model.PublicName;
import io.fettle.store.feed.OldFilters;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads an MQTT 3.1.1 broker at QoS 1, in a session that outlasts the connection. */
final class MqttSubscription implements Subscription {
    private static final long PATIENCE_SECONDS = 10;
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final long WAIT_MILLIS = 250;
    private static final long GAP_MILLIS = 2;
    private static final int MESSAGES_A_STEP = 500;
    private static final int BYTES_A_STEP = 4 << 20;

    private final MqttTopicFilter filter;
    private final Mqtt3BlockingClient client;
    private final Mqtt3BlockingClient.Mqtt3Publishes incoming;
    private final List<Mqtt3Publish> unacknowledged = new ArrayList<>();

    /** Completes with the cause once the connection has ended. */
    private final CompletableFuture<Throwable> lost = new CompletableFuture<>();

    private final OldFilters oldFilters;
    private CompletableFuture<?> subscribed = new CompletableFuture<>();
    private volatile @Nullable PacketTrimmer trimmer;

    /** Until the old filters are gone and the retained messages are stored, which the first pause after the broker's answers shows. */
    private boolean settingUp;

    MqttSubscription(Feed feed, Mqtt source, AllowedHosts reach, OldFilters oldFilters) {
        this.oldFilters = oldFilters;
        filter = MqttTopicFilter.of(source.topic());
        // Every broker must take 23 letters and digits.
        String ownId =
                "fettle" + feed.stored().uid().toString().replace("-", "").substring(16);
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier(requireNonNullElse(source.clientId(), ownId))
                .transportConfig(transport(source, reach))
                .addConnectedListener(connected -> trimmer = PacketTrimmer.install(connected))
                .addDisconnectedListener(end -> lost.complete(end.getCause()));
        if (source.user() != null) {
            builder = builder.simpleAuth(Mqtt3SimpleAuth.builder()
                    .username(source.user())
                    .password(requireNonNull(feed.stored().secret()).getBytes(UTF_8))
                    .build());
        }
        client = builder.buildBlocking();
        // Before connecting, since the session's messages come at once.
        incoming = client.publishes(MqttGlobalPublishFilter.ALL, true);
    }

    /** The broker's answers may wait behind a long queue, so it returns at the first message too. */
    @Override
    public void open() {
        Optional<List<String>> pending = oldFilters.pending();
        boolean resumed = result(client.toAsync()
                        .connectWith()
                        .cleanSession(false)
                        .keepAlive(KEEP_ALIVE_SECONDS)
                        .send())
                .isSessionPresent();
        settingUp = pending.isPresent();
        List<CompletableFuture<?>> requests = new ArrayList<>();
        if (settingUp || !resumed) {
            // At QoS 1, Mosquitto sends only as many retained messages as its queue for a client holds.
            requests.add(subscribe(MqttQos.AT_MOST_ONCE));
        }
        requests.add(subscribe(MqttQos.AT_LEAST_ONCE));
        pending.orElse(List.of()).stream()
                .map(MqttTopicFilter::of)
                .filter(it -> !it.equals(filter))
                .forEach(it -> requests.add(
                        client.toAsync().unsubscribeWith().topicFilter(it).send()));
        subscribed = CompletableFuture.allOf(requests.toArray(CompletableFuture<?>[]::new));
        long until = System.nanoTime() + TimeUnit.SECONDS.toNanos(3 * PATIENCE_SECONDS);
        while (!subscribed.isDone() && unacknowledged.isEmpty() && !lost.isDone()) {
            if (System.nanoTime() - until > 0) {
                throw SourceFailure.passing("The broker did not answer the subscription");
            }
            gather();
        }
        requireAlive();
    }

    @Override
    public List<Message> receive() {
        if (unacknowledged.isEmpty()) {
            boolean answered = subscribed.isDone() && !subscribed.isCompletedExceptionally();
            gather();
            if (settingUp && answered && unacknowledged.isEmpty() && !lost.isDone()) {
                oldFilters.settle();
                settingUp = false;
            }
        }
        // The queue may still hold messages for a filter from before an edit. An empty message clears a retained one.
        return unacknowledged.stream()
                .filter(it -> filter.matches(it.getTopic()))
                .filter(it -> it.getPayload().filter(ByteBuffer::hasRemaining).isPresent())
                .map(it -> new Message(it.getPayloadAsBytes(), it.getTopic().toString(), null))
                .toList();
    }

    @Override
    public void acknowledge() {
        unacknowledged.forEach(Mqtt3Publish::acknowledge);
        unacknowledged.clear();
        requireAlive();
    }

    /** The client acknowledges whatever it holds for a stream that is closed, so the connection has to end first. */
    @Override
    public void close() {
        client.toAsync()
                .disconnect()
                .handle((done, wasNotConnected) -> true)
                .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
        CompletableFuture<Void> unused = lost.thenRun(incoming::close);
    }

    /** The address that was checked is the one that is used. It keeps its name, for the certificate. */
    private static MqttClientTransportConfig transport(Mqtt source, AllowedHosts reach) {
        URI address = source.address();
        InetAddress host;
        try {
            host = reach.addressesOf("The broker", address.getHost())[0];
        } catch (UnknownHostException unknown) {
            throw asSourceFailure(unknown);
        }
        return MqttClientTransportConfig.builder()
                .serverAddress(new InetSocketAddress(host, Addresses.port(address)))
                .sslConfig(
                        source.isSecure()
                                ? MqttClientSslConfig.builder()
                                        .trustManagerFactory(Trust.in(source.certificate()))
                                        .build()
                                : null)
                .socketConnectTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .build();
    }

    private CompletableFuture<?> subscribe(MqttQos qos) {
        return client.toAsync().subscribeWith().topicFilter(filter).qos(qos).send();
    }

    private void requireAlive() {
        if (lost.isDone()) {
            throw asSourceFailure(lost.join());
        }
        if (subscribed.isDone()) {
            result(subscribed);
        }
    }

    private void gather() {
        try {
            int bytes = 0;
            while (unacknowledged.size() < MESSAGES_A_STEP && bytes < BYTES_A_STEP) {
                Optional<Mqtt3Publish> next =
                        incoming.receive(unacknowledged.isEmpty() ? WAIT_MILLIS : GAP_MILLIS, TimeUnit.MILLISECONDS);
                if (next.isEmpty()) {
                    Optional.ofNullable(trimmer).ifPresent(PacketTrimmer::drained);
                    break;
                }
                unacknowledged.add(next.get());
                bytes += next.get().getPayload().map(ByteBuffer::remaining).orElse(0);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException ended) {
            lost.complete(ended);
        }
    }

    private static <T> T result(CompletableFuture<T> exchange) {
        try {
            return exchange.orTimeout(3 * PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Mqtt3ConnAckException refusal) {
                throw SourceFailure.lasting("The broker refused the connection: "
                        + PublicName.of(refusal.getMqttMessage().getReturnCode())
                                .replace('-', ' '));
            }
            throw asSourceFailure(failure);
        }
    }

    private static SourceFailure asSourceFailure(Throwable failure) {
        return SourceFailure.passing("The broker could not be read: " + Text.why(failure));
    }
}
