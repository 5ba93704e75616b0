package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import io.fettle.app.local.Ports;
import io.fettle.app.production.Proxy;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** People sign in at a real provider, in Chromium, through a proxy with a prefix. The first test needs a provider that Fettle has not met. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SingleSignOnIT {
    private static final String BUTTON = "Sign in with your company account";

    @TempDir
    static Path home;

    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
    private static IdentityProvider provider;
    private static Server server;
    private static Api api;
    private static Browser browser;
    private static String site;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        Optional<Path> chromium = Chromium.find();
        assumeTrue(chromium.isPresent() || Boolean.getBoolean("browser.required"), "There is no Chromium on the PATH");
        List<Integer> ports = Ports.free(3, Set.of());
        site = "http://localhost:" + running(new Proxy("/fettle", ports.get(0))).port() + "/fettle/";
        provider = running(new IdentityProvider(ports.get(2), site + "sign-in/callback"));
        Map<String, String> settings =
                new HashMap<>(Map.of("FETTLE_ADMIN_TOKEN", Server.TOKEN, "FETTLE_PUBLIC_URL", site));
        Map.of(
                        "ISSUER",
                        provider.issuer(),
                        "CLIENT_ID",
                        "fettle",
                        "CLIENT_SECRET",
                        "hush",
                        "ADMIN_GROUPS",
                        "it",
                        "PLANNER_GROUPS",
                        "office, desk",
                        "VIEWER_GROUPS",
                        "staff",
                        "LESSEE_GROUPS",
                        "customers",
                        "LESSEE_CLAIM",
                        "company",
                        "TRUST_SECONDS",
                        "6")
                .forEach((name, value) -> settings.put("FETTLE_OIDC_" + name, value));
        api = new Api(ports.get(0), Server.TOKEN);
        server = new Server(
                running(new Program(home, settings).start("up", "--port", ports.get(0), "--kafka-port", ports.get(1)))
                        .awaitReady(),
                api,
                ports.get(1));
        browser = Chromium.launch(running(Chromium.driver()), chromium.orElseThrow());
    }

    private static <T extends AutoCloseable> T running(T part) {
        RUNNING.push(part);
        return part;
    }

    @AfterAll
    static void stop() throws Exception {
        while (!RUNNING.isEmpty()) {
            RUNNING.pop().close();
        }
        if (server != null) {
            assertThat(log().lines())
                    .allMatch(it -> it.contains("identity provider"))
                    .noneMatch(it -> it.contains("hush") || it.contains("eyJ"));
        }
    }

    @AfterEach
    void mend() {
        browser.contexts().forEach(BrowserContext::close);
        provider.fault("none");
    }

    private static String log() {
        return Program.text(server.up().err());
    }

    private static Page signIn(String subject, String wanted) {
        Page page = browser.newContext(new Browser.NewContextOptions().setBaseURL(site))
                .newPage();
        page.navigate(wanted);
        page.getByText(BUTTON).click();
        page.getByLabel("Who").fill(subject);
        page.getByText("Go on").click();
        page.waitForURL(url -> url.startsWith(site));
        return page;
    }

    /** With the browser's session. */
    private static int status(Page page, String route) {
        return page.request().get(site + "api/v1/" + route).status();
    }

    private static void awaitStatus(Page page, String route, int status) {
        await().atMost(Program.PATIENCE).pollInSameThread().until(() -> status(page, route) == status);
    }

    private static List<String> users() {
        return api.get("users")
                .get("items")
                .valueStream()
                .map(it -> it.get("name").asText() + " " + it.get("role").asText())
                .toList();
    }

    @Test
    @Order(1)
    void aSilentProviderHoldsUpNothingElseAndAWrongIssuerIsNamed() {
        var stranger = new Browsing(api.port());
        await().atMost(Program.PATIENCE).until(() -> provider.held() > 0);
        CompletableFuture<HttpResponse<String>> waiting =
                CompletableFuture.supplyAsync(() -> stranger.get("/sign-in/provider"));
        assertThat(new Browsing(api.port())
                        .as("admin", Server.TOKEN)
                        .get("/fettle/classes")
                        .statusCode())
                .isEqualTo(200);
        assertThat(api.raw("GET", "/q/health/ready", "").statusCode()).isEqualTo(200);
        provider.fault("issuer");
        assertThat(waiting.join().body()).contains("does not answer as it should", "name=\"password\"");
        assertThat(stranger.get("/sign-in/provider").statusCode()).isEqualTo(503);
        assertThat(log())
                .contains("FETTLE_OIDC_ISSUER is " + provider.issuer()
                        + ", but the provider there calls itself https://other.example");
    }

    @Test
    void aUserWorksUnderANameOfTheirOwnAndSignsOut() {
        server.addUser("pat", "'role': 'admin'");
        provider.set("p1", "{'preferred_username': 'Pat', 'groups': ['staff', 'desk']}");
        Page page = signIn("p1", "admin/depots?cursor=");
        assertThat(page.url()).isEqualTo(site + "admin/depots?cursor=");
        assertThat(page.context().cookies())
                .extracting(it -> it.name)
                .contains("fettle_session")
                .noneMatch(it -> it.startsWith("q_"));
        assertThat(users()).contains("pat admin", "sso:pat planner");
        assertThat(status(page, "users")).isEqualTo(403);
        String csrf = page.locator("[name=csrf]").first().inputValue();
        page.request()
                .post(
                        site + "admin/depots",
                        RequestOptions.create()
                                .setForm(FormData.create().set("csrf", csrf).set("id", "north")));
        assertThat(api.get("audit")
                        .get("items")
                        .valueStream()
                        .filter(it -> it.get("account").asText().equals("sso:pat"))
                        .map(it -> it.get("action").asText()))
                .containsExactly(
                        "Save depot north", "Give sso:pat the role planner, by the groups at the identity provider");
        assertThat(new Browsing(api.port())
                        .as("pat", Server.PASSWORD)
                        .get("/fettle/admin/users")
                        .body())
                .contains("sso:pat", "Single sign-on");
        assertThat(api.call(400, "PUT", "users/sso:pat", "{\"role\": \"admin\"}")
                        .toString())
                .contains("single sign-on");
        assertThat(new Browsing(api.port()).signIn("sso:pat", "").statusCode()).isEqualTo(400);

        provider.set("p2", "{'preferred_username': 'pat', 'groups': 'staff'}");
        assertThat(signIn("p2", "account").content())
                .containsPattern("sso:pat-\\w{8}")
                .contains("your role follows your groups");
        assertThat(users()).contains("sso:pat planner");

        page.getByText("Sign out").click();
        page.getByText("You are signed out.").waitFor();
        assertThat(status(page, "classes")).isEqualTo(401);
        page.getByText(BUTTON).click();
        page.getByLabel("Who").waitFor();
    }

    @Test
    void aChangedGroupChangesTheRoleAndALostOneEndsAccess() {
        provider.set("kim", "{'preferred_username': 'kim', 'groups': ['staff']}");
        provider.set("lou", "{'preferred_username': 'lou', 'groups': ['staff', 'customers'], 'company': 'Acme'}");
        Page kim = signIn("kim", "account");
        Page lou = signIn("lou", "my-assets");
        assertThat(lou.content()).contains("On lease to Acme");
        assertThat(status(kim, "users")).isEqualTo(403);
        provider.set("kim", "{'preferred_username': 'renamed', 'groups': ['it']}");
        awaitStatus(kim, "users", 200);
        assertThat(users()).contains("sso:kim admin", "sso:lou lessee");

        provider.set("kim", "{'preferred_username': 'kim', 'groups': ['canteen']}");
        provider.set("lou", "null");
        awaitStatus(kim, "users", 401);
        awaitStatus(lou, "my-assets", 401);
        await().atMost(Program.PATIENCE).until(() -> !users().contains("sso:kim admin"));
        kim.navigate("fleet");
        kim.getByText(BUTTON).click();
        kim.getByText("You are in no group that has a role").waitFor();
    }

    @ParameterizedTest
    @CsvSource({"issuer, Issuer (iss) claim value", "expired, no longer valid", "key, Invalid JWS Signature"})
    void aBadTokenLetsNobodyIn(String fault, String logged) {
        provider.set("eve", "{'preferred_username': 'eve', 'groups': ['it']}");
        provider.fault(fault);
        Page page = signIn("eve", "account");
        assertThat(page.content()).contains("did not confirm the sign-in");
        assertThat(status(page, "classes")).isEqualTo(401);
        assertThat(users()).noneMatch(it -> it.contains("eve"));
        assertThat(log()).contains(logged);
    }

    @Test
    void aCodeThatThisBrowserDidNotAskForIsRefused() {
        assertThat(new Browsing(api.port())
                        .get("/sign-in/callback?code=a&state=b")
                        .statusCode())
                .isEqualTo(400);
        assertThat(new Browsing(api.port())
                        .get("/sign-in/callback?error=access_denied")
                        .body())
                .contains("did not confirm");
    }

    @Test
    void sessionsPauseWhileTheProviderIsDownAndEndWhereItGivesNoRefreshToken() {
        provider.set("max", "{'preferred_username': 'max', 'groups': ['staff']}");
        provider.fault("no-refresh");
        Page max = signIn("max", "account");
        assertThat(status(max, "classes")).isEqualTo(200);
        assertThat(log()).contains("gives no refresh token");
        provider.fault("none");
        provider.set("sam", "{'preferred_username': 'sam', 'groups': ['staff']}");
        Page sam = signIn("sam", "account");
        provider.fault("down");
        awaitStatus(sam, "classes", 401);
        assertThat(api.raw("GET", "/q/health/ready", "").statusCode()).isEqualTo(200);
        provider.fault("none");
        awaitStatus(sam, "classes", 200);
        assertThat(status(max, "classes")).isEqualTo(401);
    }

    /** Last, since this fault would give every user those groups. */
    @Test
    @Order(Integer.MAX_VALUE)
    void groupsMayStandInTheIdToken() {
        provider.set("ida", "{}");
        provider.fault("groups-in-token");
        assertThat(signIn("ida", "account").content()).contains("sso:ida", "<strong>admin</strong>");
    }
}
