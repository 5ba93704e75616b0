package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** One person's browser tab. Closing it fails if a page has logged an error. */
final class Tab implements AutoCloseable {
    static final int DESK = 1366;
    static final int PHONE = 375;

    private static final Set<String> SIGN_INS_INSPECTED = new HashSet<>();

    final Page page;
    private final String look;
    private final List<String> errors = new ArrayList<>();

    /** @param site ends in a slash; no request may leave it */
    Tab(Browser browser, String site, int width, ColorScheme scheme) {
        look = width + " " + scheme;
        page = Axe.installedIn(browser.newContext(new Browser.NewContextOptions()
                        .setBaseURL(site)
                        .setViewportSize(width, 800)
                        .setColorScheme(scheme)))
                .newPage();
        // Chromium also logs the status of a form that is refused.
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().matches(".*status of 40[09].*")) {
                errors.add(page.url() + ": " + message.text());
            }
        });
        page.onPageError(errors::add);
        page.onRequest(request -> {
            if (!request.url().startsWith(site)) {
                errors.add("A request left the site: " + request.url());
            }
        });
        page.onDialog(dialog -> {
            if (!dialog.type().equals("confirm")) {
                errors.add("A script ran: " + dialog.message());
            }
            dialog.accept();
        });
    }

    Tab signIn(String name, String password) {
        page.navigate(".");
        if (SIGN_INS_INSPECTED.add(look)) {
            inspect("sign-in");
        }
        fill("Name", name);
        fill("Password", password);
        page.keyboard().press("Enter");
        button("Sign out").waitFor();
        return this;
    }

    Locator field(String label) {
        return page.getByLabel(Pattern.compile("^" + label.replaceAll("[()]", "\\\\$0") + "( \\*)?$"))
                .filter(new Locator.FilterOptions().setVisible(true));
    }

    void fill(String label, String text) {
        field(label).fill(text);
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void press(String name) {
        button(name).first().click();
        page.waitForLoadState();
    }

    void follow(String name) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name))
                .first()
                .click();
        page.waitForLoadState();
    }

    void unfold(String summary) {
        page.locator("summary", new Page.LocatorOptions().setHasText(summary)).click();
    }

    /** Waits for it. */
    void sees(String text) {
        page.getByText(text)
                .filter(new Locator.FilterOptions().setVisible(true))
                .first()
                .waitFor();
    }

    /**
     * No finding of axe's for WCAG 2.2 AA, and no scrolling sideways. A page that fails leaves a screenshot in
     * {@code target/screenshots}; with {@code -Dbrowser.screenshots}, every page does.
     */
    void inspect(String name) {
        page.waitForFunction(
                "() => [...document.querySelectorAll('[data-chart]')].every(it => it.querySelector('canvas'))");
        String violations = Axe.violations(page);
        Object overflow = page.evaluate("document.documentElement.scrollWidth - innerWidth");
        if (Boolean.getBoolean("browser.screenshots") || !violations.isEmpty() || !overflow.equals(0)) {
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(Path.of("target/screenshots", name + "-" + page.viewportSize().width + ".png")));
        }
        assertThat(violations).as(name).isEmpty();
        assertThat(overflow).as(name + " is too wide").isEqualTo(0);
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(errors).isEmpty();
    }
}
