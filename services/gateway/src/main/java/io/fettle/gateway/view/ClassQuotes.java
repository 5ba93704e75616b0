package io.fettle.gateway.view;

import java.util.List;

/** A class's free assets, the cheapest to send first; those that could not be quoted; and those that may not go out. */
public record ClassQuotes(List<AssetQuote> items, List<Unquoted> notQuoted, List<Unquoted> unavailable) {
    public record Unquoted(String assetId, String reason) {}
}
