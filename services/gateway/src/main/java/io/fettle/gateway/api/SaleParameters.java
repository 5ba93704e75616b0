package io.fettle.gateway.api;

import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.QueryNames;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The query of a question whether to keep or sell. Each figure takes the place of the class's. */
public record SaleParameters(
        @QueryParam("purchasePrice") @Nullable String purchasePrice,
        @QueryParam("resale") @Nullable String resale,
        @QueryParam("discountRatePerYear") @Nullable String discountRatePerYear,
        @QueryParam("horizonYears") @Nullable String horizonYears,
        @QueryParam("format") @Nullable String format,
        @HeaderParam("Accept") @Nullable String accept) {

    /** With the one other parameter that its route has. */
    PageForm read(UriInfo uri, String other, @Nullable String value) {
        QueryNames.requireKnown(uri, List.of("purchasePrice", "resale", "discountRatePerYear", "horizonYears", other));
        return PageForm.EMPTY
                .orElse("purchasePrice", purchasePrice)
                .orElse("resale", resale)
                .orElse("discountRatePerYear", discountRatePerYear)
                .orElse("horizonYears", horizonYears)
                .orElse(other, value);
    }

    boolean wantsCsv() {
        return Format.of(format, accept) == Format.CSV;
    }
}
