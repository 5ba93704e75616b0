package io.fettle.domain.message;

import io.fettle.common.text.MailAddresses;
import io.fettle.common.text.Text;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a user wants to hear on one channel.
 *
 * @param address for mail
 * @param url the incoming hook of a chat, which is a secret; absent to keep the present one
 * @param alerts absent for all that the user's role may hear
 * @param depots absent or empty for all
 * @param digestHour by each depot's own clock
 */
public record RecipientSpec(
        @Nullable String address,
        @Nullable String url,
        @Nullable List<Alert.Kind> alerts,
        @Nullable List<String> depots,
        @Nullable Boolean digest,
        @Nullable Integer digestHour) {
    public static final int USUAL_HOUR = 6;

    private static final int MOST_DEPOTS = 1000;

    public RecipientSpec {
        if (address != null && !MailAddresses.isValid(address)) {
            throw new InvalidField("address", "must be one address, such as pat@example.com");
        }
        if (url != null) {
            WebhookSpec.parse(url);
        }
        if (depots != null) {
            if (depots.size() > MOST_DEPOTS) {
                throw new InvalidField("depots", "must be at most " + MOST_DEPOTS);
            }
            depots.forEach(it -> Text.requireId("depots", it));
        }
        Require.between("digestHour", digestHour, 0, 23);
    }

    public Optional<URI> hook() {
        return Optional.ofNullable(url).map(WebhookSpec::parse);
    }

    @Override
    public String toString() {
        return "a choice of messages";
    }
}
