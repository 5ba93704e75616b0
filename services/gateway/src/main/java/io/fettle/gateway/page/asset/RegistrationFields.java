package io.fettle.gateway.page.asset;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.event.EventData;
import io.fettle.domain.event.ItemAges;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a form says of a machine's past, where it is added and where its registration is corrected. */
record RegistrationFields(PageForm form, ZoneId zone, Instant time) {
    EventData.AssetRegistered registration(@Nullable String meterId, @Nullable List<ItemAges> items) {
        Double meter = form.number("meter").orElse(null);
        Double age = form.number("age").orElse(null);
        Double since = sinceService(meter, age);
        if (age != null && since != null && since > age) {
            throw new InvalidField("age", "must be at least its usage since its last service, " + Shown.number(since));
        }
        return new EventData.AssetRegistered(
                form.needId("classId"),
                form.text("name").orElse(null),
                form.id("depot").orElse(null),
                meter,
                age,
                form.number("virtualAge").orElse(since),
                since,
                form.as("lastServiceAt", LocalDate.class).map(this::lastService).orElse(null),
                meterId,
                items);
    }

    Doubts doubts(EventData.AssetRegistered said) {
        var doubts =
                new Doubts(form, Optional.empty()).number("meter").number("age").number("serviceMeter");
        double used = Math.max(requireNonNullElse(said.meter(), 0.0), requireNonNullElse(said.age(), 0.0));
        return form.number("virtualAge").filter(it -> used > 0 && it > used).isPresent()
                ? doubts.also("Its wear-equivalent age is above all its usage, which takes a life of heavy duty.")
                : doubts;
    }

    Instant lastService(LocalDate day) {
        Instant start = day.atStartOfDay(zone).toInstant();
        if (start.isAfter(time)) {
            throw new InvalidField("lastServiceAt", "must not be after today, nor after the registration");
        }
        return start;
    }

    /** A correction has the usage itself in its form, where the registration gave no meter to tell it by. */
    private @Nullable Double sinceService(@Nullable Double meter, @Nullable Double age) {
        Optional<Double> since = form.number("sincePm");
        if (meter != null
                && since.filter(it -> it > Math.max(meter, requireNonNullElse(age, 0.0)))
                        .isPresent()) {
            throw new InvalidField("sincePm", "must not be more than its meter shows");
        }
        return form.number("serviceMeter")
                .map(then -> {
                    if (meter == null || then < 0 || then > meter) {
                        throw new InvalidField(
                                "serviceMeter", "must be from 0 to the meter now, which must be given too");
                    }
                    return meter - then;
                })
                .or(() -> since)
                .orElse(null);
    }
}
