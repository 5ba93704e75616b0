package io.fettle.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;

/** Runs axe in the page itself. Its own builder sends the script twice for each page, and opens another tab to sum up. */
final class Axe {
    private Axe() {}

    static BrowserContext installedIn(BrowserContext context) {
        try {
            context.addInitScript("window.loadAxe = () => {" + IOUtils.resourceToString("/axe.min.js", UTF_8) + "\n};");
            return context;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The page's violations of WCAG 2.2 AA, one a line. */
    static String violations(Page page) {
        return (String) page.evaluate("""
                async () => {
                  if (!window.axe) loadAxe();
                  const found = await axe.run(document, {
                    runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'], resultTypes: ['violations']});
                  if (found.passes.length === 0) throw new Error('axe checked nothing');
                  return found.violations.map(it => `${it.id} ${it.nodes[0].html}`).join('\\n');
                }""");
    }
}
