package io.fettle.gateway.page.admin;

import io.fettle.common.text.OwnHeader;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.WebhookCall;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.webhook.DeliveryLog;
import io.fettle.store.webhook.WebhookView;
import io.fettle.store.webhook.Webhooks;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

@Path("/admin/webhooks")
@Needs(Right.ADMINISTER)
public class WebhooksPage {
    /**
     * @param edited the name of the webhook in the form; empty for a new one
     * @param secret the one that this request made, which is shown once
     */
    public record View(
            Frame frame,
            Page<WebhookView> webhooks,
            String edited,
            PageForm form,
            String secret,
            List<Choice> events,
            List<Choice> methods)
            implements TemplateInstance {}

    private static final List<Choice> EVENTS = WebhookSpec.EVENTS.stream()
            .map(it -> new Choice(
                    it,
                    it.equals(Alert.EVENT_TYPE)
                            ? "An alert is raised"
                            : it.equals(Plan.EVENT_TYPE)
                                    ? "A plan is revised"
                                    : "An order is " + StringUtils.substringAfterLast(it, '.')))
            .toList();

    public record Log(Frame frame, WebhookView webhook, Page<Delivery> deliveries) implements TemplateInstance {}

    private final Pages pages;
    private final Webhooks webhooks;
    private final DeliveryLog log;
    private final Database database;

    WebhooksPage(Pages pages, Webhooks webhooks, DeliveryLog log, Database database) {
        this.database = database;
        this.pages = pages;
        this.webhooks = webhooks;
        this.log = log;
    }

    @GET
    public Response show() {
        return pages.show(view(
                pages.query()
                        .id("id")
                        .map(it -> formOf(webhooks.require(it)).opened())
                        .orElseGet(WebhooksPage::blank),
                ""));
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
        String id = pages.query().id("id").orElseGet(() -> form.needId("id"));
        return switch (form.name()) {
            case "delete" -> {
                webhooks.delete(id);
                yield pages.goTo("/admin/webhooks", "The webhook is removed.");
            }
            case "switch" -> {
                WebhookView old = webhooks.require(id);
                boolean enabled = form.isTicked("enabled");
                webhooks.define(
                        id,
                        new WebhookSpec(
                                old.url(),
                                null,
                                old.events(),
                                old.depot(),
                                enabled,
                                old.method(),
                                null,
                                old.template()));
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

    private Response save(String id, PageForm sent) {
        Optional<WebhookView> old = pages.query().id("id").map(webhooks::require);
        if (old.isEmpty() && webhooks.find(id).isPresent()) {
            throw new InvalidField("id", "belongs to another webhook. To change that one, press Edit beside it");
        }
        PageForm form = sent.onto(old.map(WebhooksPage::formOf).orElseGet(WebhooksPage::blank));
        String depot = form.id("depot").orElse(null);
        if (depot != null
                && old.filter(it -> depot.equals(it.depot())).isEmpty()
                && !database.transaction(sql -> new ListingQueries(sql).isDepot(depot))) {
            throw new InvalidField("depot", "is not a depot, so nothing would be posted");
        }
        List<String> events = WebhookSpec.EVENTS.stream().filter(form::isTicked).toList();
        if (events.isEmpty()) {
            throw new InvalidField("", "Tick at least one change to post.");
        }
        WebhookView saved = webhooks.define(
                id,
                new WebhookSpec(
                        form.needText("url"),
                        form.text("secret").orElse(null),
                        events.equals(WebhookSpec.ORDER_EVENTS) ? null : events,
                        depot,
                        old.map(WebhookView::enabled).orElse(null),
                        form.as("method", WebhookCall.Method.class).orElse(null),
                        headersIn(form),
                        form.text("template").map(it -> it.replace("\r", "")).orElse(null)));
        return saved.secret() == null
                ? pages.goTo("/admin/webhooks", "The webhook is saved.")
                : pages.show(view(blank(), saved.secret()));
    }

    private static PageForm blank() {
        return ticking(WebhookSpec.ORDER_EVENTS);
    }

    private static PageForm formOf(WebhookView webhook) {
        return (webhook.events().isEmpty() ? blank() : ticking(webhook.events()))
                .with("url", webhook.url())
                .orElse("depot", webhook.depot())
                .orElse("template", webhook.template())
                .with("method", PublicName.of(Objects.requireNonNullElse(webhook.method(), WebhookCall.Method.POST)))
                .with(
                        "headers",
                        Stream.ofNullable(webhook.headers())
                                .flatMap(List::stream)
                                .map(it -> it.name() + ":")
                                .collect(Collectors.joining("\n")));
    }

    private static List<OwnHeader> headersIn(PageForm form) {
        try {
            return form.value("headers")
                    .lines()
                    .filter(it -> !it.isBlank())
                    .map(line -> new OwnHeader(
                            StringUtils.substringBefore(line, ':').strip(),
                            StringUtils.stripToNull(StringUtils.substringAfter(line, ':'))))
                    .toList();
        } catch (InvalidField invalid) {
            throw new InvalidField("headers", "has a line whose " + invalid.field() + " " + invalid.problem());
        }
    }

    private static PageForm ticking(List<String> events) {
        return PageForm.EMPTY.with(events.stream().collect(Collectors.toMap(it -> it, it -> "on")));
    }

    private View view(PageForm form, String secret) {
        return new View(
                pages.frame("Webhooks", Section.ADMINISTRATION),
                webhooks.list(pages.paging()),
                pages.query().value("id"),
                form.with("form", "webhook"),
                secret,
                EVENTS,
                Stream.of(WebhookCall.Method.values())
                        .map(it -> new Choice(PublicName.of(it), it.name()))
                        .toList());
    }
}
