package io.fettle.dispatcher.message;

import io.fettle.common.text.Text;
import io.fettle.domain.message.Letter;
import io.fettle.platform.outbound.MailServer;
import io.fettle.platform.outbound.RetryAfter;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.outbound.WebClient;
import io.fettle.store.message.ClaimedLetter;
import io.fettle.store.secret.Secrets;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.ssl.SSLContexts;

/**
 * Sends one message by its channel.
 *
 * @param targets where a hook that an admin has chosen may be
 * @param dashboard where users reach Fettle, for links
 */
public record LetterSender(
        Secrets secrets, Targets targets, Optional<MailServer> mail, Optional<String> dashboard, Duration patience) {
    private static final int LONGEST_ERROR = 300;

    /** @param retryAfter what the server asked for */
    record Refusal(String why, Optional<Duration> retryAfter) {
        Refusal {
            why = Letter.oneLine(why, LONGEST_ERROR);
        }

        Refusal(String why) {
            this(why, Optional.empty());
        }
    }

    /** Empty if it has arrived. */
    Optional<Refusal> send(ClaimedLetter claimed, Instant now) {
        var forms = new LetterForms(
                claimed.letter(), dashboard.map(it -> it + claimed.letter().path()));
        return switch (claimed.channel()) {
            case MAIL -> mail(claimed, forms.mail());
            case SLACK -> post(claimed, forms.slack(), now);
            case TEAMS -> post(claimed, forms.teams(), now);
        };
    }

    private Optional<Refusal> mail(ClaimedLetter claimed, String text) {
        if (mail.isEmpty()) {
            return Optional.of(new Refusal("No mail server is set. An administrator must set " + MailServer.SETTING));
        }
        try {
            mail.get().send(claimed.address(), claimed.letter().subject(), text, patience);
            return Optional.empty();
        } catch (IOException failure) {
            return Optional.of(new Refusal("The mail server did not take it: " + Text.why(failure)));
        }
    }

    private Optional<Refusal> post(ClaimedLetter claimed, String json, Instant now) {
        Targets reach = claimed.setByAdmin() ? targets : targets.publicOnly();
        String chat = claimed.channel().label();
        try (var client = new WebClient(reach::addressesOf, SSLContexts.createDefault(), patience)) {
            var post = new HttpPost(secrets.open(claimed.hook().orElseThrow()));
            post.setEntity(new StringEntity(json, ContentType.APPLICATION_JSON));
            return client.send(
                    post,
                    answer -> answer.getCode() / 100 == 2
                            ? Optional.empty()
                            : Optional.of(
                                    new Refusal(chat + " answered " + answer.getCode(), RetryAfter.in(answer, now))));
        } catch (WebClient.NoAnswer failure) {
            return Optional.of(
                    new Refusal(chat + " did not answer" + (failure.isLate() ? " in time" : ": " + Text.why(failure))));
        } catch (Secrets.Locked locked) {
            return Optional.of(new Refusal(StringUtils.capitalize(Text.why(locked))));
        }
    }
}
