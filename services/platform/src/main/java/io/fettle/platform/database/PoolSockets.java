package io.fettle.platform.database;

import io.fettle.platform.outage.Outage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.net.SocketFactory;

/**
 * Makes the sockets of this process's pool, so that an outage can cut them all. A time-out could not do that job: it
 * cannot tell a server that hangs from a long statement. The driver makes this class by name, hence the static state.
 */
public final class PoolSockets extends SocketFactory {
    private static final Set<Socket> OPEN = new HashSet<>();
    private static volatile Supplier<Optional<Outage>> outages = Optional::empty;

    /** Makes no socket during the outages that this reports. */
    static void follow(Supplier<Optional<Outage>> source) {
        outages = source;
    }

    /** Whoever waits on one of them fails at once. */
    static void cut() {
        synchronized (OPEN) {
            for (Socket socket : OPEN) {
                try {
                    socket.close();
                } catch (IOException brokenAlready) {
                    // That is as good.
                }
            }
            OPEN.clear();
        }
    }

    @Override
    public Socket createSocket() throws IOException {
        synchronized (OPEN) {
            Optional<Outage> outage = outages.get();
            if (outage.isPresent()) {
                throw new IOException(outage.get());
            }
            OPEN.removeIf(Socket::isClosed);
            var socket = new Socket();
            OPEN.add(socket);
            return socket;
        }
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) throws IOException {
        throw onlyUnconnected();
    }

    private static IOException onlyUnconnected() {
        return new IOException("the driver connects its sockets itself");
    }
}
