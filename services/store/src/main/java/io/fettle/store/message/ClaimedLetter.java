package io.fettle.store.message;

import io.fettle.domain.message.Channel;
import io.fettle.domain.message.Letter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A message that one process may send, with all that is needed for that.
 *
 * @param address the mail address, or the host of the hook
 * @param hook still sealed
 * @param notices those that it tells
 * @param streak for a message of alerts, how many before it followed each other at once
 * @param until when the claim runs out
 */
public record ClaimedLetter(
        String recipientId,
        Channel channel,
        String address,
        Optional<String> hook,
        boolean setByAdmin,
        Letter letter,
        List<Long> notices,
        OptionalInt streak,
        int failures,
        Instant until) {}
