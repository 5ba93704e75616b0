package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import io.fettle.app.support.Api;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;

/** A planner at the rental desk, and a lessee on a phone. */
record HirePages(Api api, Tab desk, Tab lessee) {
    /** The three differ only in their hours since a PM, so the freshest that is free fails least. */
    void fromQuoteToReturnWithABreakdownAndASwap() {
        api.define("roller", "'policy': {'type': 'run-to-failure'}");
        api.send(
                Api.event("r-new", -9, "asset.registered", "'classId': 'roller', 'meter': 10"),
                Api.event("r-used", -9, "asset.registered", "'classId': 'roller', 'meter': 150"),
                Api.event("r-worn", -9, "asset.registered", "'classId': 'roller', 'meter': 300"));
        LocalDate today = LocalDate.now(ZoneOffset.UTC);

        desk.page.navigate("leases/quote");
        desk.field("Class").selectOption("roller");
        desk.fill("From", today + "T00:00");
        desk.fill("To", today.plusDays(10) + "T17:00");
        desk.fill("Expected usage", "80");
        desk.press("Quote");
        desk.page
                .locator("tr", new Page.LocatorOptions().setHasText("r-new"))
                .getByText("Book…")
                .click();
        desk.fill("Reference", "H-7");
        desk.fill("Lessee", "road works");
        desk.inspect("hires");
        desk.press("Book it");
        desk.sees("H-7 is booked");
        lessee.sees("Coming hires");
        lessee.inspect("lessee-coming");
        desk.fill("Meter (hours)", "12");
        desk.press("Start the hire");
        desk.sees("H-7 has started");

        lessee.follow("Report a meter or a breakdown");
        lessee.fill("What is wrong", "The drum does not turn");
        lessee.press("Report the breakdown");
        lessee.sees("Waits for a repair");
        lessee.inspect("lessee-report");

        desk.sees("r-new is unavailable");
        desk.sees("Swap to r-used…");
        desk.inspect("hire");
        desk.page.navigate("leases?class=roller");
        desk.sees("Swap to r-used…");
        desk.inspect("hires-in-doubt");
        desk.follow("Swap to r-used…");
        desk.fill("Meter going out (hours)", "151");
        desk.fill("Meter coming back (hours)", "15");
        desk.press("Swap");
        desk.sees("H-7 has moved from r-new to r-used");
        lessee.follow("My assets");
        lessee.sees("r-used");
        assertThat(lessee.page.locator("main").innerText()).doesNotContain("r-new");

        desk.fill("Meter (hours)", "1600");
        desk.press("End the hire");
        desk.sees("Nothing is saved yet");
        desk.fill("Meter (hours)", "160");
        desk.press("End the hire");
        desk.sees("H-7 has ended");
        lessee.sees("You have no asset on lease now");
        api.settle();
        desk.page.navigate("leases?class=roller");
        assertThat(desk.page.getByLabel("H-7 for Road Works").count()).isEqualTo(2);
        desk.inspect("past-hires");
        desk.page.navigate("asset?id=r-new");
        desk.sees("This machine is unavailable");
        desk.inspect("unavailable-asset");
        assertThat(Stream.of("r-new", "r-used")
                        .map(id -> api.get("assets/" + id))
                        .map(it -> it.get("meter").asInt() + " " + it.get("available")))
                .containsExactly("15 false", "160 true");
    }
}
