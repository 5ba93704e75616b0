package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ColorScheme;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Server;
import io.fettle.domain.event.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** People at the dashboard, in Chromium, under a path prefix that is also a page's name. The first test needs an empty Fettle, and the last a full one. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final List<String> PAGES = List.of(
            "fleet",
            "risks",
            "workshop",
            "leases",
            "leases/quote",
            "forecast",
            "classes",
            "class/new",
            "class/edit",
            "new-asset",
            "imports",
            "account",
            "account/messages?channel=slack",
            "reference?schema=events/fettle.meter.read.json",
            "admin/users",
            "admin/tokens",
            "admin/depots",
            "admin/webhooks",
            "admin/secrets",
            "admin/rejections",
            "admin/audit");

    @TempDir
    static Path home;

    private static Server server;
    private static Api api;
    private static Playwright playwright;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        Optional<Path> chromium = Chromium.find();
        if (chromium.isEmpty()) {
            assertThat(Boolean.getBoolean("browser.required"))
                    .as("Chromium is required, and is not on the PATH")
                    .isFalse();
            System.out.println("Skipping the browser tests of the dashboard, since there is no Chromium on the PATH.");
        }
        assumeTrue(chromium.isPresent(), "There is no Chromium on the PATH");
        server = Server.start(
                home,
                Map.of(
                        "FETTLE_WEBHOOKS_ALLOW_PRIVATE",
                        "true",
                        "FETTLE_PUBLIC_URL",
                        "/fleet",
                        "FETTLE_JAVA_OPTS",
                        Program.HEAVY_WORK));
        api = server.api();
        playwright = Chromium.driver();
        browser = Chromium.launch(playwright, chromium.get());
    }

    @AfterAll
    static void stop() {
        if (playwright != null) {
            playwright.close();
        }
        if (server != null) {
            server.closeAllowing("waits for a planner's approval");
        }
    }

    private static String site() {
        return "http://127.0.0.1:" + api.port() + "/fleet/";
    }

    private static Tab admin(int width, ColorScheme scheme) {
        return new Tab(browser, site(), width, scheme).signIn("admin", Server.TOKEN);
    }

    private static Tab user(String name, String grant, int width) {
        server.addUser(name, grant);
        return new Tab(browser, site(), width, ColorScheme.LIGHT).signIn(name, Server.PASSWORD);
    }

    private static void inspectAll(Tab tab, String state, List<String> pages) {
        assertThat(pages).allSatisfy(page -> {
            assertThat(tab.page.navigate(page).status()).as(page).isEqualTo(200);
            tab.inspect(state + "-" + page.replaceFirst("\\?.*", "").replace('/', '-'));
        });
    }

    @Test
    @Order(1)
    void aNewcomerGetsFromNothingToAPlan() {
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            inspectAll(tab, "empty", PAGES);
            tab.follow("Fleet");
            tab.follow("New class");
            tab.fill("Name", "van");
            tab.fill("Every so much on the meter", "15.000");
            tab.press("Save");
            tab.sees("If you mean 15000");
            tab.inspect("first-class");
            tab.fill("Every so much on the meter", "15000");
            tab.press("Save");
            tab.sees("The class is made");
            tab.page.navigate("class?id=van");
            tab.sees("Every 15,000 hours");
            tab.unfold("Rename or delete this class");
            tab.inspect("first-class-page");

            tab.press("Delete the class");
            tab.sees("There is no class yet");

            tab.follow("New class");
            tab.follow("Several services, or all settings");
            tab.fill("Name", "digger");
            tab.field("Kind of policy").selectOption("periodic");
            tab.sees("a PM at the interval that costs least");
            tab.fill("A repair (EUR)", "2,000");
            tab.fill("A PM (EUR)", "500");
            tab.field("Kind of failure law").selectOption("weibull");
            tab.fill("Shape", "-2");
            tab.fill("Scale (hours)", "800");
            tab.press("Save");
            assertThat(tab.field("Shape").getAttribute("aria-invalid")).isEqualTo("true");
            tab.inspect("refused");
            tab.fill("Shape", "2");
            tab.press("Save");
            tab.fill("Id", "d1");
            tab.fill("Meter now", "1000");
            tab.fill("Meter at its last service", "900");
            tab.press("Add it");
            tab.follow("d1");
            // The best interval is 800 √(500 / 2000) = 400 hours.
            tab.sees("Next PM at 1,300");
        }
    }

    @Test
    @Order(2)
    void aPlannersMorning() {
        api.define("pump", "");
        api.send(
                Api.event("late", -1, "asset.registered", "'classId': 'pump', 'meter': 410"),
                Api.event("fine", -1, "asset.registered", "'classId': 'pump', 'meter': 100"));
        try (Tab tab = user("pat", "'role': 'planner'", Tab.DESK)) {
            // The tiles change their height when the forecast comes, which would move the link from under the mouse.
            tab.sees("likely");
            // A press outlasts an update of its part of the page.
            tab.page.locator("#assets tbody th a").first().hover();
            tab.page.mouse().down();
            tab.page.evaluate(
                    "() => { window.updated = new Promise(done => document.addEventListener('fettle:updated', done)); window.pressed = document.querySelector('#assets tbody th a'); }");
            api.send(Api.event("fine", -0.9, "meter.read", "'meter': 101"));
            tab.page.evaluate("() => window.updated.then(() => true)");
            assertThat(tab.page.evaluate("() => window.pressed.isConnected")).isEqualTo(true);
            tab.page.mouse().up();
            tab.sees("Next PM");

            tab.follow("Fleet");
            tab.follow("Overdue");
            assertThat(tab.page.locator("#assets tbody th").allInnerTexts()).containsExactly("late");
            api.send(Api.event("later", -1, "asset.registered", "'classId': 'pump', 'meter': 405"));
            tab.sees("later");
            tab.page.navigate("asset?id=fine");
            tab.fill("Meter (hours)", "115");
            api.send(Api.event("fine", -0.5, "meter.read", "'meter': 107"));
            tab.sees("107");
            tab.press("Record the reading");
            tab.sees("meter 115");
            tab.follow("Correct");
            tab.inspect("correction");
            tab.fill("Meter (hours)", "116");
            tab.press("Save the correction");
            tab.sees("meter 116");
            tab.press("Retract");
            tab.sees("Restore");
            tab.unfold("Another name");
            tab.inspect("asset-corrected");
            tab.follow("Give it its own policy");
            tab.field("Kind of policy").selectOption("fixed-interval");
            tab.page.locator("[name='policy.interval']").fill("300");
            tab.inspect("own-policy");
            tab.press("Save its own policy");
            tab.page.locator(".facts .badge:has-text('Own policy')").waitFor();
            tab.page.navigate("asset/policy?id=fine");
            tab.press("Go back to its class's policy");

            tab.follow("pump");
            tab.follow("Edit the policy");
            tab.field("Kind of policy").selectOption("fixed-interval");
            tab.page.locator("[name='policy.interval']").fill("50");
            tab.press("Preview the effect");
            assertThat(tab.page.locator("#preview .tile").last().innerText().replaceAll("\\s+", " "))
                    .isEqualTo("Overdue 3 now 2");
            assertThat(api.get("classes/pump").get("version").asInt()).isOne();
            tab.inspect("preview");

            tab.page.navigate("leases/quote");
            tab.field("Class").selectOption("pump");
            LocalDate soon = LocalDate.now(ZoneOffset.UTC).plusDays(10);
            tab.fill("From", soon + "T08:00");
            tab.fill("To", soon.plusDays(20) + "T17:00");
            tab.fill("Expected usage", "150");
            tab.press("Quote");
            tab.inspect("quote");
            tab.follow("Book…");
            tab.fill("Reference", "quay");
            tab.fill("Lessee", "Harbour Works");
            tab.press("Book it");
            tab.follow("Leases");
            tab.page.getByLabel("quay for Harbour Works").waitFor();
        }
    }

    @Test
    @Order(3)
    void aMechanicsJobOnAPhone() {
        api.call(200, "PUT", "depots/shed", "{\"bays\": 2}");
        api.define("press", "'tasks': {'pm': ['Change the oil', 'Check the seals']}");
        api.send(Api.event("p7", -1, "asset.registered", "'classId': 'press', 'meter': 410, 'depot': 'shed'"));
        String order = "work-orders/"
                + api.get("work-orders?asset=p7").at("/items/0/id").asText();
        api.call(200, "POST", order + "/edit", "{\"mechanic\": \"max\"}");
        try (Tab tab = user("max", "'role': 'mechanic'", Tab.PHONE)) {
            api.call(200, "POST", order + "/start", "");
            tab.follow("PM: p7");
            tab.page.getByLabel("Check the seals").check();
            tab.fill("Notes", "The seals were worn");
            tab.press("Save the ticks");
            tab.sees("Tasks ticked: 1 of 2");
            tab.inspect("order");
            tab.fill("Meter (hours)", "415");
            tab.fill("Real cost (EUR)", "310");
            api.call(200, "POST", order + "/cancel", "");
            tab.sees("Cancelled");
            tab.press("Complete the job");
            tab.sees("What you typed is kept here");
            api.call(200, "POST", order + "/reopen", "");
            tab.sees("Reopened");
            tab.press("Complete the job");
            tab.sees("The order is completed");
            tab.sees("The seals were worn");
        }
        api.settle();
        assertThat(api.get("assets/p7").get("sincePm").asDouble()).isZero();
        assertThat(api.get("work-orders?asset=p7").at("/items/0/changedBy").asText())
                .isEqualTo("max");
    }

    @Test
    @Order(4)
    void aLesseesVisit() {
        api.send(
                Api.event("fine", -0.1, "mission.started", "'missionId': 'dam', 'lessee': 'Acme'"),
                Api.event("late", -0.1, "mission.started", "'missionId': 'road', 'lessee': 'Rival'"));
        try (Tab tab = user("lee", "'role': 'lessee', 'lessee': 'Acme'", Tab.PHONE)) {
            assertThat(tab.page.locator("nav a").allInnerTexts()).containsExactly("My assets");
            api.send(Api.event("fine", -0.05, "meter.read", "'meter': 108"));
            tab.sees("108");
            assertThat(tab.page.content()).doesNotContain("Rival", "Harbour", "EUR");
            tab.inspect("lessee");
            tab.press("Sign out");
            tab.sees("You are signed out");
        }
    }

    @Test
    @Order(5)
    void aHireGoesFromQuoteToReturnWithABreakdownAndASwap() {
        try (Tab desk = user("des", "'role': 'planner'", Tab.DESK);
                Tab lessee = user("rod", "'role': 'lessee', 'lessee': 'Road Works'", Tab.PHONE)) {
            new HirePages(api, desk, lessee).fromQuoteToReturnWithABreakdownAndASwap();
        }
    }

    @Test
    @Order(5)
    void oddNamesAreShownAsTypedAndLinkToTheirAssets() {
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            for (String id : List.of("<script>alert(1)</script>", "=1+1", "a/b c", "../x", "{x}&id=%20#?")) {
                tab.page.navigate("new-asset?classId=pump");
                tab.fill("Id", id);
                tab.press("Add it");
                tab.page.locator("#assets tbody th a").click();
                tab.sees("Next PM");
                assertThat(tab.page.locator("h1").innerText()).isEqualTo(id);
            }
        }
    }

    @Test
    @Order(5)
    void aSensorIsSetUpInTheEditorAndShowsOnTheAsset() {
        api.define("sensed", "");
        api.send(Api.event("s", -20, "asset.registered", "'classId': 'sensed', 'meter': 0"));
        api.send(IntStream.rangeClosed(1, 80)
                .mapToObj(n -> Api.event(
                        "s",
                        n / 4.0 - 20.1,
                        "signal.measured",
                        "'signal': 'engine-load', 'value': " + (n <= 20 ? 50 : 80) + ", 'meter': " + 2 * n))
                .toArray(Event[]::new));
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            tab.page.navigate("class/edit?id=sensed");
            tab.unfold("sensors");
            tab.fill("Signal", "engine-load");
            tab.page.locator("[name='severity.mapping.type']").selectOption("table");
            tab.field("Value of the signal").nth(0).fill("50");
            tab.field("Duty at that value").nth(0).fill("1");
            tab.field("Value of the signal").nth(1).fill("80");
            tab.field("Duty at that value").nth(1).fill("4");
            tab.inspect("sensor-editor");
            tab.press("Save");
            api.settle();
            // 42 hours at a severity of 1, and 118 at 4, which at a shape of 2 count double.
            assertThat(api.get("assets/s").get("virtualAge").asDouble()).isCloseTo(42 + 2 * 118, within(1e-3));
            tab.page.navigate("asset?id=s");
            tab.sees("engine-load 80");
            tab.inspect("sensor-asset");
        }
    }

    @Test
    @Order(5)
    void aProgrammeStartsFromAnExampleAndIsEditedCopiedAndPreviewed() {
        try (Tab desk = admin(Tab.DESK, ColorScheme.LIGHT);
                Tab phone = admin(Tab.PHONE, ColorScheme.DARK)) {
            new ProgrammePages(api, desk).startFromAnExampleAndEditIt();
            inspectAll(phone, "programme", List.of("class?id=vans", "class/edit?id=vans"));
        }
    }

    @Test
    @Order(5)
    void anItemsFitIsReadApprovedAndPinned() {
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            new ProgrammePages(api, tab).approveAFitUnderWhichNoPmPays();
        }
    }

    @Test
    @Order(5)
    void aClassOfAHundredItemsIsEditedAndAnotherPersonsEditIsCaught() {
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            new ProgrammePages(api, tab).editAHundredItems();
        }
    }

    @Test
    @Order(5)
    void theCheckOfAccessibilityFindsAFault() {
        try (Tab tab = new Tab(browser, site(), Tab.DESK, ColorScheme.LIGHT)) {
            tab.page.navigate(".");
            tab.page.evaluate("() => document.body.append(document.createElement('button'))");
            assertThat(Axe.violations(tab.page)).contains("button-name");
        }
    }

    @Test
    @Order(5)
    void aSpreadsheetIsUploadedCorrectedImportedAndUndone() throws IOException {
        Path file = Files.writeString(
                home.resolve("rigs.csv"),
                "Service log\n\nEquipment No;Date;Type;Hours;Cost\nrig-1;03/04/2024;Service;1.200,5;450,00 €\nrig-1;05/06/2024;Z9;1.610,0;2.100,00 €\nrig-2;soon;Service;90,5;\n");
        try (Tab tab = admin(Tab.DESK, ColorScheme.LIGHT)) {
            tab.follow("Import");
            tab.page.locator("#upload-file").setInputFiles(file);
            tab.press("Preview");
            tab.field("Class of new assets").selectOption("pump");
            tab.field("Date order").selectOption("dmy");
            tab.press("Preview again");
            tab.sees("Would import 1 of 3 rows");
            tab.inspect("import-preview");
            tab.page.getByLabel("Z9").selectOption("failure");
            tab.press("Preview again");
            tab.sees("Would import 2 of 3 rows");
            tab.press("Import");
            tab.sees("rigs.csv");
            tab.inspect("imported");
            api.settle();
            assertThat(api.get("assets/rig-1").get("usage").asDouble()).isEqualTo(1610);
            tab.press("Undo");
            tab.sees("Took back 3 events");
        }
    }

    @Test
    @Order(6)
    void everyPageIsAccessibleWideAndLightAndNarrowAndDark() {
        try (var receiver = new Receiver();
                Tab desk = admin(Tab.DESK, ColorScheme.LIGHT);
                Tab phone = admin(Tab.PHONE, ColorScheme.DARK)) {
            desk.page.navigate("admin/webhooks");
            desk.fill("Name", "shop");
            desk.fill("Address", receiver.url());
            desk.press("Save");
            desk.sees("whsec_");
            desk.follow("Tokens");
            desk.fill("Name", "telematics");
            desk.press("Make it");
            new Api(api.port(), desk.page.locator(".secret").innerText())
                    .offer(List.of(Api.event("p7", 0, "failure.occurred", "'description': 'A hose burst'")));
            api.settle();
            api.call(202, "POST", "classes/press/review", "");
            await().atMost(Program.PATIENCE)
                    .until(() -> api.get("classes/press/review").has("review"));
            List<String> all = Stream.concat(
                            PAGES.stream(),
                            Stream.of(
                                    "asset?id=fine",
                                    "hires?asset=fine",
                                    "orders?asset=p7",
                                    "today",
                                    "machine?id=p7",
                                    "statement",
                                    "hire?asset=fine&ref=dam",
                                    "class?id=press",
                                    "class/review?id=press",
                                    "class/advice?id=press",
                                    "reports/dearest-jobs",
                                    "reports/cost-rates",
                                    "asset/record?id=p7",
                                    "reports/keep-or-sell/asset?id=fine",
                                    "workshop/bays?depot=shed",
                                    "admin/webhooks/log?id=shop",
                                    "order?id="
                                            + api.get("work-orders?asset=p7")
                                                    .at("/items/1/id")
                                                    .asText()))
                    .toList();
            inspectAll(desk, "full", all);
            inspectAll(phone, "full", all);
            phone.press("Light or dark");
            phone.page.reload();
            assertThat(phone.page.locator("html").getAttribute("data-theme")).isEqualTo("light");
            api.raw("DELETE", "/api/v1/webhooks/shop", "");
        }
    }
}
