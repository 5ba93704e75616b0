package io.fettle.app.local;

import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import io.fettle.model.Require;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on this machine. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** @param setting how the user chooses another */
    public static void requireFree(String host, int port, String setting) {
        Require.between(setting, port, 1, 65_535);
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host, port));
        } catch (IOException busy) {
            throw new Trouble("cannot listen on " + host + ", port " + port + " (" + Text.why(busy)
                    + "); choose another with " + setting);
        }
    }

    /**
     * That many ports that are free on loopback, none of them among those {@code taken}. They lie below the range that systems give
     * to outgoing connections, one of which could else take a port before its server does.
     */
    public static List<Integer> free(int count, Set<Integer> taken) throws IOException {
        List<Integer> found = ThreadLocalRandom.current()
                .ints(1000, 20_000, 32_000)
                .distinct()
                .boxed()
                .filter(port -> !taken.contains(port) && isFree(port))
                .limit(count)
                .toList();
        if (found.size() < count) {
            throw new IOException("there is no free port on loopback");
        }
        return found;
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException busy) {
            return false;
        }
    }
}
