package io.fettle.domain.webhook;

import java.util.List;
import java.util.UUID;

/**
 * A delivery that has been claimed, with all that is needed to post it.
 *
 * @param secrets two for a day after the secret has been changed
 * @param body the CloudEvent
 * @param failures since it was queued or last replayed
 */
public record ClaimedDelivery(
        UUID id, String webhookId, WebhookCall call, List<Secret> secrets, UUID orderId, String body, int failures) {}
