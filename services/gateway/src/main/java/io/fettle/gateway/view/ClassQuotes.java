package io.fettle.gateway.view;

import java.util.List;

/** A class's free assets, the cheapest to send first, and those that could not be quoted. */
public record ClassQuotes(List<AssetQuote> items, List<Unquoted> notQuoted) {
    public record Unquoted(String assetId, String reason) {}
}
