package io.fettle.gateway.page.account;

import io.fettle.domain.alert.Alert;
import io.fettle.domain.message.Channel;
import io.fettle.domain.message.RecipientSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.message.RecipientView;
import io.fettle.store.message.Recipients;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user wants to hear, and on which channels. */
@Path("/account/messages")
@Needs(Right.OWN_ACCOUNT)
public class MessagesPage {
    private static final String HERE = "/account/messages";
    private static final String DEPOT = "depot:";
    private static final List<Choice> HOURS = IntStream.range(0, 24)
            .mapToObj(it -> new Choice(Integer.toString(it), "%02d:00".formatted(it)))
            .toList();

    /** @param chosen absent while the channel is not used */
    public record Line(Channel channel, @Nullable RecipientView chosen) {}

    /** @param edited the channel in the form, if that is open */
    public record View(
            Frame frame,
            List<Line> lines,
            @Nullable Line edited,
            PageForm form,
            List<Choice> alerts,
            List<Choice> depots,
            List<Choice> hours)
            implements TemplateInstance {}

    private final Pages pages;
    private final Recipients recipients;
    private final Database database;

    MessagesPage(Pages pages, Recipients recipients, Database database) {
        this.pages = pages;
        this.recipients = recipients;
        this.database = database;
    }

    /** While a message is on its way and no form is open, the page fetches itself again. */
    @GET
    public Response show() {
        Optional<Channel> edited = pages.query().as("channel", Channel.class);
        View view = view(edited.map(it -> stored(it).opened()).orElse(PageForm.EMPTY));
        boolean sending = edited.isEmpty()
                && view.lines().stream()
                        .map(Line::chosen)
                        .anyMatch(it -> it != null && it.waiting() > 0 && it.lastError() == null);
        return Response.fromResponse(pages.show(view))
                .header("Refresh", sending ? "3" : null)
                .build();
    }

    @POST
    public Response change() {
        return pages.submit(this::change, this::view);
    }

    private Response change(PageForm form) {
        Channel channel =
                pages.query().as("channel", Channel.class).orElseGet(() -> form.need("channel", Channel.class));
        return switch (form.name()) {
            case "stop" -> {
                recipients.delete(user(), channel);
                yield pages.goTo(HERE, "You get no more messages by " + channel.label() + ".");
            }
            case "test" -> {
                recipients.sendTest(user(), channel);
                yield pages.goTo(HERE, "A test is on its way.");
            }
            default -> save(channel, form.onto(stored(channel)));
        };
    }

    private Response save(Channel channel, PageForm form) {
        var spec = new RecipientSpec(
                form.text("address").orElse(null),
                form.text("url").orElse(null),
                kinds().stream().filter(it -> form.isTicked(PublicName.of(it))).toList(),
                depots().stream().filter(it -> form.isTicked(DEPOT + it)).toList(),
                form.isTicked("digest"),
                form.whole("digestHour").orElse(null));
        recipients.put(user(), channel, spec, pages.visitor().administers());
        return pages.goTo(HERE, "Saved. Send a test to see that messages arrive.");
    }

    private PageForm stored(Channel channel) {
        Optional<RecipientView> chosen = recipients.find(user(), channel);
        Map<String, String> ticked = new LinkedHashMap<>();
        chosen.map(RecipientView::alerts).orElseGet(this::kinds).forEach(it -> ticked.put(PublicName.of(it), "on"));
        chosen.ifPresent(it -> it.depots().forEach(depot -> ticked.put(DEPOT + depot, "on")));
        return PageForm.EMPTY
                .with(ticked)
                .with("digest", chosen.map(RecipientView::digest).orElse(true) ? "on" : "")
                .orElse("digestHour", chosen.map(RecipientView::digestHour).orElse(RecipientSpec.USUAL_HOUR))
                .orElse("address", chosen.map(RecipientView::address).orElse(null));
    }

    private View view(PageForm form) {
        List<RecipientView> chosen = recipients.of(user());
        List<Line> lines = Stream.of(Channel.values())
                .map(channel -> new Line(
                        channel,
                        chosen.stream()
                                .filter(it -> it.channel() == channel)
                                .findFirst()
                                .orElse(null)))
                .toList();
        return new View(
                pages.frame("Your messages", null),
                lines,
                lines.stream()
                        .filter(it ->
                                PublicName.of(it.channel()).equals(pages.query().value("channel")))
                        .findFirst()
                        .orElse(null),
                form.with("form", "messages"),
                kinds().stream()
                        .map(it -> new Choice(PublicName.of(it), it.label()))
                        .toList(),
                depots().stream().map(it -> new Choice(DEPOT + it, it)).toList(),
                HOURS);
    }

    private List<Alert.Kind> kinds() {
        return Alert.Kind.allFor(pages.visitor().grant().role());
    }

    /** With those that were chosen and are gone, so that they can be unticked. A lessee is shown none. */
    private List<String> depots() {
        return pages.visitor().may(Right.READ_WORK)
                ? Stream.concat(
                                database.transaction(sql -> new ListingQueries(sql).depots()).stream(),
                                recipients.of(user()).stream().flatMap(it -> it.depots().stream()))
                        .distinct()
                        .toList()
                : List.of();
    }

    private String user() {
        return pages.visitor().account();
    }
}
