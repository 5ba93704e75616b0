package io.fettle.gateway.page.asset;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.JobKind;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.ZoneId;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Turns the forms of the asset pages into events. */
record EventForms(PageForm form, ZoneId zone, Instant now) {
    private static final String SOURCE = "/fettle/dashboard";

    /** A form that is sent twice is one event, since its id is made of its nonce and what was typed. */
    Event eventFor(String assetId) {
        String id = DigestUtils.sha256Hex(assetId + "\n" + form.name() + form.asSent())
                .substring(0, 32);
        return new Event(SOURCE, id, assetId, form.time("time", zone).orElse(now), data()).notAheadOf(now);
    }

    private EventData data() {
        Double meter = number("meter");
        return switch (form.name()) {
            case "register" ->
                new EventData.AssetRegistered(
                        form.needId("classId"),
                        text("name"),
                        form.id("depot").orElse(null),
                        meter,
                        number("age"),
                        form.number("virtualAge").orElse(number("sincePm")),
                        number("sincePm"));
            case "reading" -> new EventData.MeterRead(form.need("meter", form::number));
            case "failure" ->
                new EventData.FailureOccurred(
                        form.as("kind", FailureKind.class).orElse(null),
                        number("cost"),
                        text("description"),
                        form.isTicked("repaired"),
                        meter);
            case "service" ->
                new EventData.MaintenanceDone(
                        form.as("kind", JobKind.class).orElse(JobKind.PM),
                        number("effectiveness"),
                        number("cost"),
                        null,
                        text("description"),
                        meter);
            case "booking" ->
                new EventData.MissionBooked(
                        form.needId("missionId"),
                        time("startsAt"),
                        time("endsAt"),
                        form.need("duration", form::number),
                        number("severity"),
                        form.id("lessee").orElse(null),
                        null);
            case "start" -> new EventData.MissionStarted(form.needId("missionId"), null, null, meter);
            case "end" -> new EventData.MissionEnded(form.needId("missionId"), meter);
            case "cancel" -> new EventData.MissionCancelled(form.needId("missionId"), null);
            case "details" ->
                new EventData.AssetUpdated(
                        form.id("classId").orElse(null),
                        text("name"),
                        form.id("depot").orElse(null),
                        null,
                        null,
                        null);
            case "retire" -> new EventData.AssetRetired(null);
            case "retract" -> new EventData.EventRetracted(form.value("source"), form.value("event"), null);
            default -> throw new InvalidField("", "this is not a form of the page");
        };
    }

    private @Nullable Double number(String field) {
        return form.number(field).orElse(null);
    }

    private @Nullable String text(String field) {
        return form.text(field).orElse(null);
    }

    private Instant time(String field) {
        return form.need(field, it -> form.time(it, zone));
    }
}
