package io.fettle.platform.kafka;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import javax.net.SocketFactory;

/**
 * Tells a port that wants TLS, or is not Kafka's at all, before a client meets it. The client would take the first four bytes of
 * the answer for its size, and ask for that much memory.
 */
public final class KafkaPort {
    private static final int PATIENCE_MILLIS = 2000;
    private static final int LARGEST_ANSWER = 1 << 20;
    private static final short API_VERSIONS = 18;

    private KafkaPort() {}

    /**
     * One that is closed or silent is left for the client to report.
     *
     * @param sockets plain or secure, as the client's will be
     */
    public static boolean speaksSomethingElse(InetSocketAddress address, SocketFactory sockets) {
        // Its size; the API and its version; an id for the answer; and no client id.
        byte[] request = ByteBuffer.allocate(14)
                .putInt(10)
                .putShort(API_VERSIONS)
                .putShort((short) 0)
                .putInt(1)
                .putShort((short) -1)
                .array();
        try (var socket = sockets.createSocket()) {
            socket.connect(address, PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream().write(request);
            return Integer.compareUnsigned(new DataInputStream(socket.getInputStream()).readInt(), LARGEST_ANSWER) > 0;
        } catch (IOException silent) {
            return false;
        }
    }
}
