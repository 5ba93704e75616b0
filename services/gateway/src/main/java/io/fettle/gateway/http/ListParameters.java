package io.fettle.gateway.http;

import io.fettle.platform.paging.Paging;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** The query parameters of every list in the API. */
public record ListParameters(
        @QueryParam("cursor") @Nullable String cursor,
        @QueryParam("limit") @Nullable String limit,
        @QueryParam("format") @Nullable String format,
        @HeaderParam("Accept") @Nullable String accept) {
    public Paging paging() {
        return Paging.of(cursor, limit);
    }
}
