package io.fettle.gateway.page.admin;

import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.paging.Page;
import io.fettle.store.webhook.DeliveryLog;
import io.fettle.store.webhook.WebhookView;
import io.fettle.store.webhook.Webhooks;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;

@Path("/admin/webhooks")
@Needs(Right.ADMINISTER)
public class WebhooksPage {
    /** @param secret the one that this request made, which is shown once */
    public record View(Frame frame, Page<WebhookView> webhooks, PageForm form, String secret)
            implements TemplateInstance {}

    public record Log(Frame frame, WebhookView webhook, Page<Delivery> deliveries) implements TemplateInstance {}

    private final Pages pages;
    private final Webhooks webhooks;
    private final DeliveryLog log;

    WebhooksPage(Pages pages, Webhooks webhooks, DeliveryLog log) {
        this.pages = pages;
        this.webhooks = webhooks;
        this.log = log;
    }

    @GET
    public Response show() {
        return pages.show(view(pages.query(), ""));
    }

    @GET
    @Path("log")
    public Response log() {
        PageForm query = pages.query();
        WebhookView webhook = webhooks.require(query.needId("id"));
        return pages.show(new Log(
                pages.frame("Deliveries to " + webhook.id(), Section.ADMINISTRATION)
                        .liveAt("/admin/webhooks/log" + query.query()),
                webhook,
                log.list(webhook.id(), Optional.empty(), pages.paging())));
    }

    @POST
    public Response change() {
        return pages.submit(this::change, form -> view(form, ""));
    }

    private Response change(PageForm form) {
        String id = form.needId("id");
        return switch (form.name()) {
            case "delete" -> {
                webhooks.delete(id);
                yield pages.goTo("/admin/webhooks", "The webhook is removed.");
            }
            case "switch" -> {
                WebhookView old = webhooks.require(id);
                boolean enabled = form.isTicked("enabled");
                webhooks.define(id, new WebhookSpec(old.url(), null, old.events(), old.depot(), enabled));
                yield pages.goTo(
                        "/admin/webhooks",
                        enabled ? "The webhook is enabled." : "The webhook is disabled. Changes wait for it.");
            }
            case "replay" -> {
                webhooks.require(id);
                var replay =
                        new DeliveryLog.Replay(form.as("delivery", UUID.class).orElse(null), null);
                int count = log.replay(id, replay).deliveries();
                yield pages.goTo(
                        "/admin/webhooks/log?id=" + Shown.url(id),
                        Shown.count(count, "change") + " will be posted again.");
            }
            default -> save(id, form);
        };
    }

    private Response save(String id, PageForm form) {
        Optional<WebhookView> old = webhooks.find(id);
        WebhookView saved = webhooks.define(
                id,
                new WebhookSpec(
                        form.needText("url"),
                        form.text("secret").orElse(null),
                        old.map(WebhookView::events).orElse(null),
                        form.id("depot").orElse(null),
                        old.map(WebhookView::enabled).orElse(null)));
        return saved.secret() == null
                ? pages.goTo("/admin/webhooks", "The webhook is saved.")
                : pages.show(view(PageForm.EMPTY, saved.secret()));
    }

    private View view(PageForm form, String secret) {
        return new View(
                pages.frame("Webhooks", Section.ADMINISTRATION),
                webhooks.list(pages.paging()),
                form.with("form", "webhook"),
                secret);
    }
}
