package io.fettle.app.local;

import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import io.fettle.model.Require;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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

    /** That many ports that are free on loopback, none of them among those {@code taken}. */
    public static List<Integer> free(int count, Set<Integer> taken) throws IOException {
        Set<Integer> found = new LinkedHashSet<>();
        while (found.size() < count) {
            try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                if (!taken.contains(probe.getLocalPort())) {
                    found.add(probe.getLocalPort());
                }
            }
        }
        return List.copyOf(found);
    }
}
