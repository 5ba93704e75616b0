package io.fettle.store.message;

import io.fettle.domain.alert.Alert;
import io.fettle.domain.message.Channel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One channel of one user, and how its delivery stands.
 *
 * @param host all that is shown of a chat's hook
 * @param alerts those that were chosen and that the user's role may hear
 * @param waiting alerts, digests and tests that have not gone out
 * @param lastError why the last try failed, until one succeeds
 */
public record RecipientView(
        Channel channel,
        @Nullable String address,
        @Nullable String host,
        List<Alert.Kind> alerts,
        List<String> depots,
        boolean digest,
        int digestHour,
        long waiting,
        @Nullable Instant lastSentAt,
        @Nullable String lastError,
        @Nullable Instant nextTryAt) {}
