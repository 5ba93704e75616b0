package io.fettle.gateway.page.lessee;

import io.fettle.domain.asset.Booking;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.view.BookedAsset;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

@Path("/my-assets")
public class MyAssetsPage {
    public record Coming(BookedAsset asset, Booking booking) {}

    /** @param moreComing the cursor of the next machines that are booked; empty if there are none */
    public record View(Frame frame, String lessee, Page<LeasedAsset> assets, List<Coming> coming, String moreComing)
            implements TemplateInstance {}

    private final Pages pages;
    private final Assets assets;

    MyAssetsPage(Pages pages, Assets assets) {
        this.pages = pages;
        this.assets = assets;
    }

    @GET
    @Needs(Right.OWN_LEASES)
    public Response show() {
        String lessee = Objects.requireNonNull(pages.visitor().grant().lessee());
        PageForm query = pages.query();
        Page<BookedAsset> booked = assets.bookedBy(lessee, Paging.of(query.value("coming"), null));
        return pages.show(new View(
                pages.frame("My assets", Section.MY_ASSETS).liveAt("/my-assets" + query.query()),
                lessee,
                assets.leasedBy(lessee, Paging.of(query.value("cursor"), null)),
                booked.items().stream()
                        .flatMap(asset -> asset.bookings().stream().map(it -> new Coming(asset, it)))
                        .sorted(Comparator.comparing(it -> it.booking().startsAt()))
                        .toList(),
                Objects.requireNonNullElse(booked.next(), "")));
    }
}
