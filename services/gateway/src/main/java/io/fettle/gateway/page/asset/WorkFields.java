package io.fettle.gateway.page.asset;

import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a failure and of a job, which are the same where one is recorded and where it is corrected. */
public final class WorkFields {
    private WorkFields() {}

    /** A form's lists of options, for the templates. */
    public record Lists(
            List<Choice> failureKinds,
            List<Choice> causes,
            List<Choice> payers,
            List<Choice> jobKinds,
            List<Choice> jobPayers) {}

    static final Lists LISTS = new Lists(
            Choice.of(EventData.FailureKind.values()),
            Choice.of(EventData.FailureCause.values()),
            Choice.of(Payer.values()),
            Stream.of(JobKind.values())
                    .map(it -> new Choice(Shown.key(it), jobInWords(it)))
                    .toList(),
            Choice.after("As its failure, or else the owner", Choice.of(Payer.values())));

    static String jobInWords(JobKind kind) {
        return switch (kind) {
            case CHECK -> "Return check";
            case OTHER -> "Other work";
            case PM, REPAIR, REPLACEMENT -> Shown.words(kind);
        };
    }

    /** The kind of job whose price its cost should be near; empty for anything but a failure or a job. */
    static Optional<JobKind> jobFor(EventData data) {
        if (data instanceof EventData.FailureOccurred failure) {
            return Optional.of(failure.kind() == EventData.FailureKind.MAJOR ? JobKind.REPLACEMENT : JobKind.REPAIR);
        }
        return data instanceof EventData.MaintenanceDone job ? Optional.of(job.kind()) : Optional.empty();
    }

    static EventData.FailureOccurred failure(
            PageForm form, @Nullable String meterId, @Nullable String item, EventData.@Nullable FailureKey corrects) {
        if (form.isTicked("down") && form.isTicked("repaired")) {
            throw new InvalidField("", "A machine that is repaired is not down. Untick one of the two.");
        }
        return new EventData.FailureOccurred(
                form.as("kind", EventData.FailureKind.class).orElse(null),
                form.number("cost").orElse(null),
                form.text("description").orElse(null),
                form.isTicked("repaired"),
                form.number("meter").orElse(null),
                meterId,
                item,
                form.isTicked("down") ? true : null,
                form.as("cause", EventData.FailureCause.class)
                        .filter(it -> it != EventData.FailureCause.WEAR)
                        .orElse(null),
                form.as("payer", Payer.class).filter(it -> it != Payer.OWNER).orElse(null),
                corrects);
    }

    static @Nullable Double effectiveness(PageForm form, JobKind kind) {
        Optional<Double> given = form.number("effectiveness");
        if (given.isPresent() && kind != JobKind.PM) {
            throw new InvalidField("effectiveness", "is only for a PM");
        }
        return given.orElse(null);
    }
}
