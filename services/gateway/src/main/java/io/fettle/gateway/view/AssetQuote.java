package io.fettle.gateway.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.forecast.MissionQuote;

/**
 * What a proposed mission would add to one asset's maintenance.
 *
 * @param free whether the asset has no other mission in that time
 * @param available whether it may go out now
 */
public record AssetQuote(
        String assetId,
        String policy,
        String currency,
        boolean free,
        boolean available,
        @JsonUnwrapped QuotedSeverity duty,
        @JsonUnwrapped MissionQuote quote) {}
