package io.fettle.gateway.files;

import java.util.List;

/**
 * What an import found.
 *
 * @param rows all that are not empty, below the header
 * @param events the rows that make an event, whether or not Fettle had it already
 * @param registered how many of the assets were not known yet
 */
public record ImportReport(
        long rows,
        long events,
        long ignored,
        int assets,
        int registered,
        List<Refusal> refused,
        List<String> unusedColumns) {
    public record Refusal(long line, String reason) {}
}
