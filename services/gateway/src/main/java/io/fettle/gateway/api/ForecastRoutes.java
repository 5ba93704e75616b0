package io.fettle.gateway.api;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Payer;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.forecast.Forecasts;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.ForecastCsv;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/forecast")
public class ForecastRoutes {

    /** The last two are any list's. */
    private static final List<String> PARAMETERS = List.of(
            "months",
            "asset",
            "class",
            "item",
            "lessee",
            "depot",
            "noLessee",
            "noDepot",
            "payer",
            "format",
            "table",
            "cursor",
            "limit");

    private final Database database;
    private final Assets assets;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    ForecastRoutes(Database database, Assets assets, Clock clock) {
        this.database = database;
        this.assets = assets;
        this.clock = clock;
    }

    @GET
    @Needs(Right.READ)
    public Response get(
            @QueryParam("months") @Nullable String months,
            @QueryParam("asset") @Nullable String assetId,
            @QueryParam("class") @Nullable String classId,
            @QueryParam("item") @Nullable String item,
            @QueryParam("lessee") @Nullable String lessee,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("noLessee") @Nullable String noLessee,
            @QueryParam("noDepot") @Nullable String noDepot,
            @QueryParam("payer") @Nullable String payer,
            @QueryParam("format") @Nullable String format,
            @QueryParam("table") @Nullable String table,
            @HeaderParam("Accept") @Nullable String accept,
            @Context UriInfo uri) {
        // A misspelt filter would answer for the whole fleet, and nothing in the sums would show it.
        for (String name : uri.getQueryParameters().keySet()) {
            if (!name.isEmpty() && !PARAMETERS.contains(name)) {
                throw new InvalidField(
                        Text.printable(name),
                        "is not known; the filters are asset, class, item, lessee, depot, noLessee, noDepot and payer");
            }
        }
        int count = months == null ? AssetForecast.MONTHS : months.matches("\\d{1,3}") ? Integer.parseInt(months) : 0;
        if (count < 1 || count > TallyFormat.MOST_MONTHS) {
            throw new InvalidField("months", "must be a whole number from 1 to " + TallyFormat.MOST_MONTHS);
        }
        boolean asCsv = Format.of(format, accept) == Format.CSV;
        ForecastCsv csv = table == null ? ForecastCsv.ITEMS : PublicName.parse(ForecastCsv.class, "table", table);
        var scope = new Scope(
                assetId,
                classId,
                filter("lessee", lessee, "noLessee", noLessee),
                filter("depot", depot, "noDepot", noDepot),
                item,
                payer == null ? null : PublicName.parse(Payer.class, "payer", payer));
        Forecast forecast = forecast(scope, count);
        String filters = Format.naming("asset", assetId)
                + Format.naming("class", classId)
                + Format.naming("item", item)
                + Format.naming("depot", scope.depot())
                + Format.naming("lessee", scope.lessee());
        return asCsv
                ? Format.download("forecast-" + PublicName.of(csv) + filters, csv.write(forecast))
                : Response.ok(forecast, MediaType.APPLICATION_JSON).build();
    }

    private static @Nullable String filter(String name, @Nullable String id, String opposite, @Nullable String none) {
        Text.requireId(name, id);
        if (none != null && !none.equals("true") && !none.equals("false")) {
            throw new InvalidField(opposite, "must be true or false");
        }
        if ("true".equals(none) && id != null) {
            throw new InvalidField(opposite, "must not stand beside " + name);
        }
        return "true".equals(none) ? Scope.NONE : id;
    }

    private Forecast forecast(Scope scope, int months) {
        Optional.ofNullable(scope.assetId()).ifPresent(assets::requireHeardOf);
        return database.snapshot(sql -> {
            Catalog catalog = classes.current(sql);
            Optional.ofNullable(scope.classId()).ifPresent(id -> Classes.require(catalog, id));
            Optional.ofNullable(scope.item()).ifPresent(id -> Classes.requireItem(catalog, scope.classId(), id));
            return Forecasts.of(sql, catalog, scope, months, clock.instant());
        });
    }
}
