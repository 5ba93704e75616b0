package io.fettle.gateway.export;

import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.Admission;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.spi.ServerHttpRequest;

/** Answers a request for a list: with one page as JSON, or with every row as CSV. */
@Singleton
public record Lists(Admission admission, UriInfo uri) {
    private static final String ROWS_A_READ = "500";

    private static final Set<String> NOT_FILTERS = Set.of("format", "cursor", "limit", "page", "sort");

    public <T extends Record> Response answer(ListParameters asked, Class<T> row, Function<Paging, Page<T>> pages) {
        return answer(asked, CsvTable.exact(row), pages);
    }

    public <T> Response answer(ListParameters asked, CsvTable<T> table, Function<Paging, Page<T>> pages) {
        return Format.of(asked.format(), asked.accept()) == Format.CSV
                ? download(table, pages)
                : Response.ok(pages.apply(asked.paging()), MediaType.APPLICATION_JSON)
                        .build();
    }

    /** The file is named after the request's path and filters. */
    public <T> Response download(CsvTable<T> table, Function<Paging, Page<T>> pages) {
        return download(fileName(), table, pages);
    }

    /**
     * Reads a page at a time, so that a slow download holds no connection to the database. The first is read before the answer begins, and
     * so can still refuse a filter.
     */
    public <T> Response download(String name, CsvTable<T> table, Function<Paging, Page<T>> pages) {
        Page<T> first = pages.apply(Paging.of(null, ROWS_A_READ));
        if (first.next() != null) {
            admission.seatDownload();
        }
        ServerHttpRequest request = CurrentRequestManager.get().serverRequest();
        StreamingOutput csv = out -> {
            try {
                table.write(out, reader -> {
                    Page<T> page = first;
                    page.items().forEach(reader);
                    while (page.next() != null) {
                        page = pages.apply(Paging.of(page.next(), ROWS_A_READ));
                        page.items().forEach(reader);
                    }
                });
            } catch (RuntimeException failure) {
                // A file that lacks rows must not end as a whole one does.
                request.closeConnection();
                throw failure;
            }
        };
        return Format.download(name, csv);
    }

    private String fileName() {
        Stream<String> path = Stream.of(StringUtils.split(uri.getPath().replaceFirst("^/api/v1", ""), '/'));
        Stream<String> filters = new TreeMap<>(uri.getQueryParameters())
                .entrySet().stream()
                        .filter(it -> !NOT_FILTERS.contains(it.getKey())
                                && it.getKey().matches("[a-zA-Z]{1,20}"))
                        .filter(it -> !it.getValue().isEmpty()
                                && !it.getValue().get(0).isEmpty())
                        .map(it -> Format.naming(it.getKey(), it.getValue().get(0)));
        return Stream.concat(path.map(it -> Format.naming("", it)), filters)
                .collect(Collectors.joining())
                .substring(1);
    }
}
