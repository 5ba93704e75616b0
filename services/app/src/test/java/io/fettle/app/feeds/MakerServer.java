package io.fettle.app.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.fettle.app.support.Certificate;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A maker's ISO 15143-3 server on loopback. It has one machine a page, and answers in XML unless asked for JSON. */
public final class MakerServer implements AutoCloseable {
    public record Machine(String pin, String name, int day, double hours, double km) {}

    record Request(int page, Instant at) {}

    /** What to do instead, the next time that the page is asked for. */
    private record Mishap(int page, HttpHandler handler) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();

    private static final String ACCESS_TOKEN = Site.SECRET + "-token";

    private final Queue<Mishap> mishaps = new ConcurrentLinkedQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile List<Machine> machines = List.of();

    /** It lets in the user or client "yard", with {@link Site#SECRET}. */
    public MakerServer() throws IOException {
        this(HttpServer.create());
    }

    static MakerServer secure(Certificate certificate) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.context()));
        return new MakerServer(server);
    }

    private MakerServer(HttpServer server) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/token", exchange -> {
            boolean known = isYard(exchange)
                    && new String(exchange.getRequestBody().readAllBytes(), UTF_8)
                            .equals("grant_type=client_credentials");
            send(
                    exchange,
                    known ? 200 : 401,
                    known
                            ? "{\"access_token\": \"" + ACCESS_TOKEN
                                    + "\", \"token_type\": \"Bearer\", \"expires_in\": 3600}"
                            : "{\"error\": \"invalid_client\"}");
        });
        server.createContext("/aemp/Fleet/", this::page);
        server.start();
    }

    public String root() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    public void has(Machine... fleet) {
        machines = List.of(fleet);
    }

    void serves(String path, HttpHandler handler) {
        server.createContext(path, handler);
    }

    void once(int page, HttpHandler handler) {
        mishaps.add(new Mishap(page, handler));
    }

    List<Integer> pages() {
        return requests.stream().map(Request::page).toList();
    }

    static void send(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    static boolean isYard(HttpExchange exchange) {
        return ("Basic " + Base64.getEncoder().encodeToString(("yard:" + Site.SECRET).getBytes(UTF_8)))
                .equals(exchange.getRequestHeaders().getFirst("Authorization"));
    }

    private void page(HttpExchange exchange) throws IOException {
        int page = Integer.parseInt(exchange.getRequestURI().getPath().replace("/aemp/Fleet/", ""));
        requests.add(new Request(page, Instant.now()));
        Mishap mishap = mishaps.peek();
        if (!isYard(exchange)
                && !("Bearer " + ACCESS_TOKEN)
                        .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            send(exchange, 401, "Who is " + exchange.getRequestHeaders().getFirst("Authorization") + "?");
        } else if (mishap != null && mishap.page() == page) {
            mishaps.remove().handler().handle(exchange);
        } else {
            send(
                    exchange,
                    200,
                    exchange.getRequestHeaders().getFirst("Accept").contains("json") ? json(page) : xml(page));
        }
    }

    private String json(int page) {
        Machine machine = machines.get(page - 1);
        return """
                {"Links": [%s], "Equipment": [{"EquipmentHeader": {"PIN": "%s", "EquipmentID": "%s"},
                  "CumulativeOperatingHours": {"Hour": %s, "Datetime": "%s"},
                  "AverageLoadFactorLast24": {"Percent": 64, "Datetime": "%5$s"},
                 "FuelUsed": {"FuelUnits": "litre", "FuelConsumed": %7$s, "Datetime": "%5$s"},
                  "Distance": {"OdometerUnits": "kilometre", "Odometer": %6$s, "Datetime": "%5$s"}}]}
                """.formatted(
                        page < machines.size()
                                ? "{\"Rel\": \"Next\", \"Href\": \"" + root() + "/aemp/Fleet/" + (page + 1) + "\"}"
                                : "",
                        machine.pin(),
                        machine.name(),
                        machine.hours(),
                        Site.day(machine.day()),
                        machine.km(),
                        100 + 8 * machine.hours());
    }

    /** Its links start at the root of the API, and the last page's leads to itself, as some makers' do. */
    private String xml(int page) {
        Machine machine = machines.get(page - 1);
        return """
                <Fleet xmlns="http://standards.iso.org/iso/15143/-3"><Links><rel>next</rel><href>/Fleet/%s</href></Links>
                  <Equipment><EquipmentHeader><PIN>%s</PIN><EquipmentID>%s</EquipmentID></EquipmentHeader>
                    <CumulativeOperatingHours datetime="%s"><Hour>%s</Hour></CumulativeOperatingHours>
                    <Distance datetime="%4$s"><OdometerUnits>kilometre</OdometerUnits><Odometer>%6$s</Odometer></Distance>
                  </Equipment></Fleet>
                """.formatted(
                        Math.min(page + 1, machines.size()),
                        machine.pin(),
                        machine.name(),
                        Site.day(machine.day()),
                        machine.hours(),
                        machine.km());
    }
}
