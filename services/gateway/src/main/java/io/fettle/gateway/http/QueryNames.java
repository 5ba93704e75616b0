package io.fettle.gateway.http;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.stream.Stream;

/** A misspelt filter would answer for the whole fleet, and nothing in the sums would show it. */
public final class QueryNames {
    private QueryNames() {}

    /** @param filters the route's parameters, beside the format and those of any list */
    public static void requireKnown(UriInfo uri, List<String> filters) {
        List<String> known = Stream.concat(filters.stream(), Stream.of("format", "cursor", "limit"))
                .toList();
        for (String name : uri.getQueryParameters().keySet()) {
            if (!name.isEmpty() && !known.contains(name)) {
                throw new InvalidField(Text.printable(name), "is not known; " + Spelling.hint(name, known));
            }
        }
    }
}
