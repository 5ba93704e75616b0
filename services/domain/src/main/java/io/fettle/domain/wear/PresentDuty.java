package io.fettle.domain.wear;

import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Measurement;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.RecentDuty;
import io.fettle.domain.catalog.ClassSpec;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How hard an asset works now and usually. Where a signal's effect is learned, the tracker knows only its values. */
record PresentDuty(double severity, Pace pace, @Nullable MeasuredSeverity sensed) {
    /** With the severities that those values have under that class or item, which may each have a fit of their own. */
    PresentDuty under(ClassSpec spec, Instant asOf) {
        if (sensed == null || spec.severity() == null || !spec.severity().isLearned()) {
            return this;
        }
        Measurement last = sensed.last();
        double stated = sensed.stated();
        var mapped = new MeasuredSeverity(
                new Measurement(
                        last.signal(),
                        last.value(),
                        spec.severityAt(last.value(), stated),
                        last.measuredAt(),
                        last.heldUntil()),
                sensed.silentAt(),
                stated,
                sensed.values());
        RecentDuty values = sensed.values();
        return values == null
                ? new PresentDuty(stated, pace, mapped)
                : new PresentDuty(
                        sensed.severityAt(asOf, values.severityLately(spec, stated)),
                        new Pace(pace.readAt(), pace.usagePerDay(), values.usualSeverity(spec)),
                        mapped);
    }
}
