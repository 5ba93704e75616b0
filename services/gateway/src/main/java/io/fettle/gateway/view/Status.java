package io.fettle.gateway.view;

import io.fettle.platform.progress.Lag;
import java.util.List;

/**
 * How far Fettle has come with what it had accepted at the {@code mark}.
 *
 * @param unreadEvents events on Kafka that the tracker has not stored yet
 * @param waitingAssets assets whose events wait for a registration or a class
 * @param heldAssets assets whose orders an import holds back
 */
public record Status(
        boolean settled, String mark, long unreadEvents, List<Lag> stages, long waitingAssets, long heldAssets) {}
