package io.fettle.gateway.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A report's totals, and one page of its rows.
 *
 * @param from its first month, as {@code to} is its last
 * @param notes what the records cannot tell, in sentences
 */
public record FleetReport<T, R>(
        String from,
        String to,
        List<T> totals,
        List<R> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next,
        List<String> notes) {}
