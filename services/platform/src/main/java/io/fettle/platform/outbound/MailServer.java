package io.fettle.platform.outbound;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.StringUtils;

/**
 * An SMTP server. With TLS, its certificate and its name are always checked.
 *
 * @param trust absent for the authorities that Java trusts
 */
public record MailServer(
        String host, int port, Security security, Optional<Login> login, String from, Optional<SSLContext> trust) {
    public static final String SETTING = "FETTLE_SMTP_HOST";

    public enum Security {
        /** Nothing is sent to a server that does not offer it. */
        STARTTLS,
        TLS,
        NONE;

        public int usualPort() {
            return switch (this) {
                case STARTTLS -> 587;
                case TLS -> 465;
                case NONE -> 25;
            };
        }
    }

    public record Login(String user, String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    /**
     * Sends plain text, on a connection of its own.
     *
     * @param patience for each of the server's answers
     */
    public void send(String to, String subject, String text, Duration patience) throws IOException {
        try {
            var mail = new MimeMessage(Session.getInstance(settings(patience)));
            mail.setFrom(new InternetAddress(from, "Fettle"));
            mail.setRecipient(Message.RecipientType.TO, new InternetAddress(to, true));
            // A reader's program would decode what looks like an encoded word.
            mail.setSubject(subject.replace("=?", "=\u200b?"), "UTF-8");
            mail.setHeader("Auto-Submitted", "auto-generated");
            mail.setText(text, "UTF-8");
            Transport.send(
                    mail,
                    login.map(Login::user).orElse(null),
                    login.map(Login::password).orElse(null));
        } catch (MessagingException failure) {
            throw new IOException(failure);
        }
    }

    private Properties settings(Duration patience) {
        var settings = new Properties();
        settings.put("mail.from", from);
        settings.put("mail.smtp.host", host);
        settings.put("mail.smtp.port", Integer.toString(port));
        settings.put("mail.smtp.localhost", StringUtils.substringAfter(from, '@'));
        settings.put("mail.smtp.auth", Boolean.toString(login.isPresent()));
        settings.put("mail.smtp.connectiontimeout", Long.toString(patience.toMillis()));
        settings.put("mail.smtp.timeout", Long.toString(patience.toMillis()));
        // The message has been taken by then, and a failure would have it sent twice.
        settings.put("mail.smtp.quitwait", "false");
        settings.put("mail.smtp.ssl.enable", Boolean.toString(security == Security.TLS));
        settings.put("mail.smtp.starttls.enable", Boolean.toString(security == Security.STARTTLS));
        settings.put("mail.smtp.starttls.required", Boolean.toString(security == Security.STARTTLS));
        settings.put("mail.smtp.ssl.checkserveridentity", "true");
        settings.put("mail.smtp.socketFactory.fallback", "false");
        trust.ifPresent(it -> settings.put("mail.smtp.ssl.socketFactory", it.getSocketFactory()));
        return settings;
    }
}
