package io.fettle.gateway.api;

import io.fettle.domain.ownership.LeaseRate;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.QueryNames;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The query for the rate of a lease. */
public record LeaseParameters(
        @QueryParam("months") @Nullable String months,
        @QueryParam("usagePerYear") @Nullable String usagePerYear,
        @QueryParam("severity") @Nullable String severity,
        @QueryParam("format") @Nullable String format,
        @HeaderParam("Accept") @Nullable String accept) {

    PageForm read(UriInfo uri) {
        QueryNames.requireKnown(uri, List.of("months", "usagePerYear", "severity"));
        return PageForm.EMPTY
                .orElse("months", months)
                .orElse("usagePerYear", usagePerYear)
                .orElse("severity", severity);
    }

    /** @param of the end of a file's name */
    Response answer(LeaseRate rate, String of) {
        return Format.of(format, accept) == Format.CSV
                ? CsvTable.of(LeaseRate.class).download("lease-rate" + of, List.of(rate))
                : Response.ok(rate, MediaType.APPLICATION_JSON).build();
    }
}
