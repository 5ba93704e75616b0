package io.fettle.app.server;

import io.fettle.app.local.Environment;
import io.fettle.common.text.MailAddresses;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.platform.outbound.MailServer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.hc.core5.ssl.SSLContexts;

/** Reads the mail server from the settings. It is not asked anything, so one that is down does not stop a start. */
public record MailSettings(Function<String, Optional<String>> settings) {
    private static final String PORT = "FETTLE_SMTP_PORT";
    private static final String SECURITY = "FETTLE_SMTP_SECURITY";
    private static final String USER = "FETTLE_SMTP_USER";
    private static final String PASSWORD = "FETTLE_SMTP_PASSWORD";
    private static final String FROM = "FETTLE_SMTP_FROM";
    private static final String CA_FILE = "FETTLE_SMTP_CA_FILE";

    public Optional<MailServer> read() {
        if (Stream.of(MailServer.SETTING, PORT, SECURITY, USER, PASSWORD, FROM, CA_FILE)
                .allMatch(it -> get(it).isEmpty())) {
            return Optional.empty();
        }
        String host = need(MailServer.SETTING, "the name of the mail server");
        if (!host.matches("[\\w.-]+|[\\da-fA-F]*(:[\\da-fA-F]*){2,7}")) {
            throw new InvalidField(
                    MailServer.SETTING, "must be a name such as smtp.example.com, with no scheme or port");
        }
        String from = need(FROM, "the address that messages come from");
        if (!MailAddresses.isValid(from)) {
            throw new InvalidField(FROM, "must be an address such as fettle@example.com");
        }
        MailServer.Security security = get(SECURITY)
                .map(it -> PublicName.parse(MailServer.Security.class, SECURITY, it.toLowerCase(Locale.ROOT)))
                .orElse(MailServer.Security.STARTTLS);
        Stream.of(PASSWORD, CA_FILE)
                .filter(it -> security == MailServer.Security.NONE && get(it).isPresent())
                .findFirst()
                .ifPresent(it -> {
                    throw new InvalidField(SECURITY, "must be starttls or tls, since " + it + " is set");
                });
        int port = get(PORT).map(it -> Environment.number(PORT, it, 1, 65_535)).orElse(security.usualPort());
        return Optional.of(
                new MailServer(host, port, security, login(), from, get(CA_FILE).map(MailSettings::trusting)));
    }

    private Optional<MailServer.Login> login() {
        if (get(USER).isEmpty() && get(PASSWORD).isEmpty()) {
            return Optional.empty();
        }
        need(PASSWORD, "the password of " + USER);
        return Optional.of(new MailServer.Login(
                need(USER, "the user whose password is set"),
                settings.apply(PASSWORD).orElseThrow()));
    }

    private static SSLContext trusting(String file) {
        try (InputStream pem = Files.newInputStream(Path.of(file))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate it : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("authority " + store.size(), it);
            }
            if (store.size() == 0) {
                throw new IOException("it is empty");
            }
            return SSLContexts.custom().loadTrustMaterial(store, null).build();
        } catch (IOException | GeneralSecurityException failure) {
            throw new InvalidField(CA_FILE, "must be a file of certificates in PEM: " + Text.why(failure));
        }
    }

    private Optional<String> get(String name) {
        return settings.apply(name).map(String::strip);
    }

    private String need(String name, String meaning) {
        return Require.present(name, get(name).orElse(null), "set it to " + meaning);
    }
}
