package io.fettle.app.support;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** GreenMail on loopback: with implicit TLS, in clear, and behind a front that adds the STARTTLS which it lacks. */
public final class MailBox implements AutoCloseable {
    public static final String PASSWORD = "hush-of-mail";

    /** GreenMail reads its key once in a process. */
    private static final Certificate CERTIFICATE = certificate();

    public record Mail(String to, String subject, String text) {}

    private final GreenMail server = new GreenMail(
            new ServerSetup[] {onLoopback(ServerSetup.PROTOCOL_SMTP), onLoopback(ServerSetup.PROTOCOL_SMTPS)});
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ServerSocket front;

    public MailBox() {
        server.start();
        server.setUser("fettle@example.com", "fettle", PASSWORD);
        try {
            front = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        inBackground(() -> {
            while (true) {
                Socket client = front.accept();
                inBackground(() -> startTls(client));
            }
        });
    }

    /** @param security as the setting has it */
    public Map<String, String> settings(String security) {
        int port = security.equals("starttls")
                ? front.getLocalPort()
                : (security.equals("tls") ? server.getSmtps() : server.getSmtp()).getPort();
        Map<String, String> settings = new HashMap<>(Map.of(
                "FETTLE_SMTP_HOST",
                "127.0.0.1",
                "FETTLE_SMTP_PORT",
                Integer.toString(port),
                "FETTLE_SMTP_SECURITY",
                security,
                "FETTLE_SMTP_FROM",
                "fettle@example.com"));
        if (!security.equals("none")) {
            settings.putAll(Map.of(
                    "FETTLE_SMTP_USER",
                    "fettle",
                    "FETTLE_SMTP_PASSWORD",
                    PASSWORD,
                    "FETTLE_SMTP_CA_FILE",
                    CERTIFICATE.store().resolveSibling("ca.pem").toString()));
        }
        return settings;
    }

    public List<Mail> of(String address) {
        return Stream.of(server.getReceivedMessages())
                .map(MailBox::read)
                .filter(it -> it.to().equals(address))
                .toList();
    }

    public int count() {
        return server.getReceivedMessages().length;
    }

    @Override
    public void close() throws IOException {
        front.close();
        threads.shutdownNow();
        server.stop();
    }

    private static ServerSetup onLoopback(String protocol) {
        var setup = new ServerSetup(0, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(Program.PATIENCE.toMillis());
        return setup;
    }

    /** A connection that breaks is for its client to notice. */
    private void inBackground(Callable<?> work) {
        threads.execute(new FutureTask<>(work));
    }

    private long startTls(Socket client) throws IOException {
        for (String answer : List.of("220 front", "250-front\r\n250 STARTTLS")) {
            client.getOutputStream().write((answer + "\r\n").getBytes(US_ASCII));
            skipLine(client);
        }
        client.getOutputStream().write("220 go on\r\n".getBytes(US_ASCII));
        try (Socket secure = CERTIFICATE.context().getSocketFactory().createSocket(client, null, true);
                var inner = new Socket(
                        InetAddress.getLoopbackAddress(), server.getSmtp().getPort())) {
            skipLine(inner);
            inBackground(() -> inner.getInputStream().transferTo(secure.getOutputStream()));
            return secure.getInputStream().transferTo(inner.getOutputStream());
        }
    }

    private static void skipLine(Socket socket) throws IOException {
        int next = 0;
        while (next != '\n' && next != -1) {
            next = socket.getInputStream().read();
        }
    }

    private static Mail read(MimeMessage message) {
        try {
            assertThat(message.isMimeType("text/plain")).isTrue();
            assertThat(message.getAllRecipients()).hasSize(1);
            return new Mail(
                    message.getAllRecipients()[0].toString(), message.getSubject(), (String) message.getContent());
        } catch (MessagingException | IOException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Certificate certificate() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "mail");
            Certificate made = Certificate.make(folder);
            Files.writeString(folder.resolve("ca.pem"), made.pem());
            System.setProperty("greenmail.tls.keystore.file", made.store().toString());
            System.setProperty("greenmail.tls.keystore.password", Certificate.PASSWORD);
            return made;
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }
}
