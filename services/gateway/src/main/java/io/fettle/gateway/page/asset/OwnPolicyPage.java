package io.fettle.gateway.page.asset;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.policy.Policy;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Gives one asset a policy in place of its class's, and takes that back. */
@Path("/asset/policy")
public class OwnPolicyPage {
    public record OwnPolicy(Policy policy) {}

    /** @param own whether it has a policy of its own now */
    public record View(Frame frame, String id, boolean own, PageForm form, List<Input> inputs)
            implements TemplateInstance {}

    private final Pages pages;
    private final TypedEvents typed;
    private final Subjects subjects;

    OwnPolicyPage(Pages pages, TypedEvents typed, Subjects subjects) {
        this.pages = pages;
        this.typed = typed;
        this.subjects = subjects;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        return pages.show(
                view(stored(machine()).opened().with("nonce", UUID.randomUUID().toString())));
    }

    /** Draws the form again, with the fields of the kind of policy that is chosen. */
    @POST
    @Path("fields")
    @Needs(value = Right.PLAN, audited = false)
    public Response redraw() {
        return pages.show(view(pages.form()));
    }

    @POST
    @Needs(Right.PLAN)
    public Response save() {
        return pages.submit(this::save, this::view);
    }

    private Response save(PageForm form) {
        PlanningSubject machine = machine();
        String id = machine.asset().id();
        Policy policy = form.name().equals("class-policy")
                ? null
                : RecordForms.read(form, OwnPolicy.class).policy();
        if (policy != null) {
            machine.spec().check(policy);
        }
        if (Objects.equals(policy, machine.asset().policy())) {
            return pages.goTo(AssetPage.addressOf(id), "Nothing was changed.");
        }
        form.confirmReplacing(stored(machine), "this asset's policy");
        var change = new EventData.AssetUpdated(null, null, null, policy, policy == null ? true : null, null);
        typed.record(
                List.of(new EventForms(form, machine.spec().zone(), pages.now()).eventOf(id, pages.now(), change)));
        return pages.goTo(AssetPage.addressOf(id), "Saved. The plan follows in a moment.");
    }

    /** An asset with no policy of its own starts from its class's. */
    private static PageForm stored(PlanningSubject machine) {
        return Optional.ofNullable(machine.asset().policy())
                .or(() -> Optional.ofNullable(machine.spec().policy()))
                .map(it -> RecordForms.filledFrom(new OwnPolicy(it), PageForm.EMPTY))
                .orElse(PageForm.EMPTY);
    }

    private PlanningSubject machine() {
        String id = pages.query().needId("id");
        return subjects.find(id)
                .orElseThrow(() -> new NotFound("There is no asset " + Text.quoted(id) + " with a plan."));
    }

    private View view(PageForm sent) {
        PlanningSubject machine = machine();
        PageForm form = (sent.name().equals("class-policy") ? sent.over(stored(machine)) : sent)
                .with("usageUnit", Shown.key(machine.spec().usageUnit()))
                .with("currency", machine.spec().currency());
        return new View(
                pages.frame("The policy of " + machine.asset().id(), Section.FLEET),
                machine.asset().id(),
                machine.asset().policy() != null,
                form.name().isEmpty() ? form.with("form", "policy") : form,
                new Blueprint(form).of(OwnPolicy.class));
    }
}
