package io.fettle.gateway.page.asset;

import io.fettle.domain.event.EventData;
import io.fettle.gateway.http.PageForm;
import java.time.ZoneId;

/** Turns the forms of a booking into events. */
record BookingForms(PageForm form, ZoneId zone) {
    EventData data() {
        String missionId = form.needId("missionId");
        Double meter = form.number("meter").orElse(null);
        return switch (form.name()) {
            case "start" -> new EventData.MissionStarted(missionId, null, null, meter);
            case "end" -> new EventData.MissionEnded(missionId, meter);
            case "cancel" -> new EventData.MissionCancelled(missionId, null);
            default ->
                new EventData.MissionBooked(
                        missionId,
                        form.need("startsAt", it -> form.time(it, zone)),
                        form.need("endsAt", it -> form.time(it, zone)),
                        form.need("duration", form::number),
                        form.number("severity").orElse(null),
                        form.id("lessee").orElse(null),
                        null);
        };
    }
}
