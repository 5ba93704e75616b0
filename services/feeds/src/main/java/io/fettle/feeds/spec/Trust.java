package io.fettle.feeds.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Which servers a feed believes over TLS. */
public final class Trust {
    private static final int LONGEST = 20_000;

    private Trust() {}

    /** @param pem absent for the authorities that Java knows */
    public static TrustManagerFactory in(@Nullable String pem) {
        try {
            KeyStore store = null;
            if (pem != null) {
                store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (Certificate certificate : certificates(pem)) {
                    store.setCertificateEntry(Integer.toString(store.size()), certificate);
                }
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (GeneralSecurityException | IOException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** @param pem as for {@link #in} */
    public static SSLContext context(@Nullable String pem) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, in(pem).getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException failure) {
            throw new IllegalStateException(failure);
        }
    }

    static void require(@Nullable String pem) {
        Text.requireAtMost("certificate", pem, LONGEST);
        if (pem != null && (pem.contains("PRIVATE KEY") || certificates(pem).isEmpty())) {
            throw new InvalidField("certificate", "must be one or more certificates in PEM, and no private key");
        }
    }

    private static List<Certificate> certificates(String pem) {
        try {
            return List.copyOf(CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8))));
        } catch (CertificateException unreadable) {
            return List.of();
        }
    }
}
