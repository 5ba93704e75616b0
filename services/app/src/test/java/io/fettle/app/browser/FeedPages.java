package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ColorScheme;
import io.fettle.app.feeds.MakerServer;
import io.fettle.app.feeds.Site;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Server;
import io.fettle.gateway.http.PageForm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** An admin connects feeds, in Chromium. {@code FeedsIT} runs this. */
public abstract class FeedPages {
    private final Site site;

    protected FeedPages(Site site) {
        this.site = site;
    }

    @Test
    protected void anAdminConnectsAMakerAndAWebhookAndAdoptsTheirDevices() throws IOException {
        Optional<Path> chromium = Chromium.find();
        assumeTrue(chromium.isPresent() || Boolean.getBoolean("browser.required"), "There is no Chromium on the PATH");
        try (Playwright playwright = Chromium.driver();
                Browser browser = Chromium.launch(playwright, chromium.orElseThrow());
                Tab tab = new Tab(browser, "http://127.0.0.1:" + site.api().port() + "/", Tab.DESK, ColorScheme.LIGHT)
                        .signIn("admin", Server.TOKEN)) {
            connectAMaker(tab);
            mapAWebhook(tab);
            moveADevice(tab);
            editTheOtherKinds(tab);
            tab.follow("Feeds");
            inspect(tab, "feeds");
        }
    }

    private void connectAMaker(Tab tab) throws IOException {
        try (var maker = new MakerServer()) {
            maker.has(
                    new MakerServer.Machine("CAT0320DKBZ00417", "EX-7", 19, 4120.5, 310),
                    new MakerServer.Machine("CAT0950MJ1S00022", "LOADER-2", 19, 880, 9310.2));
            tab.follow("Feeds");
            tab.follow("ISO 15143-3");
            tab.fill("Name", "acme");
            tab.fill("Address of the first page", maker.root() + "/aemp/Fleet/1");
            tab.fill("Token address", maker.root() + "/token");
            tab.fill("Client secret, password or token", Site.SECRET);
            tab.press("Save");
            assertThat(tab.field("Client id").getAttribute("aria-invalid")).isEqualTo("true");
            assertThat(tab.page.content()).doesNotContain(Site.SECRET);
            tab.inspect("feed-new");
            tab.fill("Client id", "yard");
            tab.fill("Client secret, password or token", Site.SECRET);
            tab.press("Save");

            tab.sees("LOADER-2");
            inspect(tab, "feed-unmatched");
            tab.press("Adopt");
            tab.sees("The device belongs to EX-7");
            site.awaitMeters("EX-7", 4120.5);

            tab.follow("Edit");
            assertThat(tab.page.content()).doesNotContain(Site.SECRET);
            tab.fill("Minutes between polls", "60");
            tab.fill("Name of header 1", "X-Key");
            tab.fill("Value of header 1", Site.SECRET);
            tab.press("Save");
            tab.follow("Edit");
            assertThat(tab.field("Name of header 1").inputValue()).isEqualTo("X-Key");
            assertThat(tab.page.content()).doesNotContain(Site.SECRET);
            inspect(tab, "feed-edit");
            tab.press("Save");
            site.awaitFeed("acme", "state", "working");
        }
    }

    private void mapAWebhook(Tab tab) {
        String sample = "{\"truck\": {\"id\": \"T-9\", \"odo\": 100}, \"at\": \"" + Site.day(19) + "\"}";
        tab.follow("Feeds");
        tab.follow("Webhook Any JSON");
        tab.fill("Name", "haulier");
        tab.fill("Device id", "truck.id");
        tab.fill("Time", "at");
        tab.fill("Meter 1", "odo");
        tab.field("Unit of meter 1").selectOption("miles");
        tab.fill("Sample", sample);
        tab.press("Try the sample");
        tab.sees("there is no value at odo");
        tab.press("Save");
        tab.sees("How to send to this feed");

        site.call(400, "POST", "feeds/haulier/messages", sample);

        tab.sees("1 refused message");
        tab.inspect("feed-refusing");
        tab.follow("Edit");
        tab.fill("Meter 1", "truck.odo");
        tab.press("Try the sample");
        tab.sees("100 miles");
        tab.inspect("feed-trial");
        tab.press("Save");
        tab.sees("T-9");
        tab.press("Adopt");
        site.awaitMeters("T-9", 160.9344);
    }

    private void moveADevice(Tab tab) {
        site.api()
                .offer(List.of(
                        Documents.event("digger", Site.day(0), "asset.registered", "'classId': 'pump', 'meter': 4200"),
                        Documents.event("roller", Site.day(0), "asset.registered", "'classId': 'pump', 'meter': 300")));
        site.api().settle();
        site.define("trackers", "{'type': 'traccar'}", "");
        for (int day = 1; day <= 3; day++) {
            site.call(
                    202,
                    "POST",
                    "feeds/trackers/messages",
                    "{'position': {'deviceTime': '%s', 'attributes': {'hours': %d}}, 'device': {'name': 'digger', 'uniqueId': '86/1'}}"
                            .formatted(Site.day(day), day * 8 * 3_600_000));
        }
        tab.page.navigate("feed?id=trackers");
        tab.unfold("Adopt all at once");
        tab.press("Adopt all");
        tab.sees("The hour meter of device 86/1 is far from the last on digger");
        tab.page.navigate("feed?id=trackers");
        tab.press("Adopt");
        tab.sees("The hour meter of device 86/1 is far from the last on digger");
        inspect(tab, "feed-asks");
        tab.page.getByPlaceholder("Own hour meter").fill("4224");
        tab.press("Adopt");
        site.awaitMeters("digger", 4208.0, 4216.0, 4224.0);

        tab.page.navigate("feed?id=trackers");
        tab.follow("Move");
        tab.fill("Asset", "roller");
        tab.fill("On it since", PageForm.typed(Site.day(2).plusSeconds(3600), ZoneOffset.UTC));
        tab.fill("The machine’s own hour meter", "300");
        tab.press("Save");
        site.awaitMeters("roller", 308.0);
        site.awaitMeters("digger", 4208.0, 4216.0);
        inspect(tab, "device");

        tab.page
                .getByText("Change", new Page.GetByTextOptions().setExact(true))
                .last()
                .click();
        assertThat(tab.field("Or add to the device’s hour meter").inputValue()).isEqualTo("284");
        inspect(tab, "device-change");
        tab.fill("Or add to the device’s hour meter", "286");
        tab.press("Save");
        site.awaitMeters("roller", 310.0);

        tab.button("Take back").last().click();
        site.awaitMeters("digger", 4208.0, 4216.0, 4224.0);
        site.awaitMeters("roller");
    }

    /** The editor saves what it was given. These feeds are disabled, and so connect nowhere. */
    private void editTheOtherKinds(Tab tab) {
        String own = "127.0.0.1:" + site.kafkaPort();
        String signals = "'signals': [{'field': 'load', 'signal': 'engine-load'}]";
        String mapping =
                "'user': 'yard', 'mapping': {'items': 'all', 'device': 'id', 'time': '$.at', 'timeZone': 'Europe/Paris',"
                        + " 'skipOthers': true, 'meters': [{'field': 'h', 'unit': 'hours'}, {'field': 'd', 'unitField': 'u'}], "
                        + signals + "}}";
        for (String source : List.of(
                "{'type': 'traccar', 'distance': 'obd-odometer', 'failureAlarms': ['fault', 'accident'], " + signals
                        + "}",
                "{'type': 'kafka', 'topic': 't', 'servers': '" + own + "', 'tls': true, 'mechanism': 'scram-sha-512', "
                        + mapping,
                "{'type': 'mqtt', 'url': 'mqtt://" + own + "', 'topic': 'a/#', 'clientId': 'c', " + mapping)) {
            site.define(
                    "edited",
                    source,
                    ", 'enabled': false" + (source.contains("user") ? ", 'secret': '" + Site.SECRET + "'" : ""));
            tab.page.navigate("feed/edit?id=edited");
            tab.press("Save");
            tab.sees("The feed is saved");
            assertThat(site.api().get("feeds/edited").get("source")).isEqualTo(Documents.json(source));
        }
    }

    private static void inspect(Tab tab, String name) {
        tab.page.setViewportSize(Tab.PHONE, 800);
        tab.inspect(name);
        tab.page.setViewportSize(Tab.DESK, 800);
        tab.inspect(name);
    }
}
