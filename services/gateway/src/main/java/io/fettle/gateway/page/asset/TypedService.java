package io.fettle.gateway.page.asset;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.StatedAges;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One item's last service, as a form gives it.
 *
 * @param spec the item as a class of its own
 */
record TypedService(String itemId, ClassSpec spec, Optional<Instant> date, Optional<Double> meter) {
    static TypedService of(PageForm form, String itemId, ClassSpec spec, Instant now) {
        String dateField = "date-" + itemId;
        Optional<Instant> date = form.as(dateField, LocalDate.class)
                .map(it -> it.atStartOfDay(spec.zone()).toInstant());
        Optional<Double> meter = form.number("meter-" + itemId);
        Require.notNegative("meter-" + itemId, meter.orElse(null));
        date.ifPresent(it -> Event.requireCredible(dateField, it));
        if (date.filter(now::isBefore).isPresent()) {
            throw new InvalidField(dateField, "must not be after today");
        }
        return new TypedService(itemId, spec, date, meter);
    }

    boolean isGiven() {
        return date.isPresent() || meter.isPresent();
    }

    /** That service is taken to have left no wear, and to have put in a new part where a failure would end it. */
    ItemAges agesAt(@Nullable Double meterNow) {
        Double since = meter.map(then -> {
                    if (meterNow == null || then > meterNow) {
                        throw new InvalidField(
                                "meter-" + itemId,
                                "must be from 0 to what its meter shows now, which must be given too");
                    }
                    return meterNow - then;
                })
                .orElse(null);
        return new ItemAges(
                itemId,
                new StatedAges(spec.policy().ignoresMinorFailures() ? since : null, since, since, date.orElse(null)));
    }
}
