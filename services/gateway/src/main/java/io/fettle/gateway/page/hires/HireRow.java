package io.fettle.gateway.page.hires;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.hire.OpenHires;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.page.Shown;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/**
 * A hire in a list, with what is wrong with it.
 *
 * @param unavailable whether its machine is, and the hire runs or begins within the class's lead time
 */
public record HireRow(String assetId, Rental hire, boolean clashes, boolean unavailable, boolean late) {
    public static List<HireRow> of(String assetId, OpenHires hires, boolean available, ClassSpec spec) {
        Set<String> clashing = hires.clashing();
        Set<String> barred = available ? Set.of() : hires.within(spec.leadDays());
        return hires.all().stream()
                .map(it -> new HireRow(
                        assetId,
                        it,
                        clashing.contains(it.missionId()),
                        barred.contains(it.missionId()),
                        it.until() != null && !hires.now().isBefore(it.until())))
                .toList();
    }

    public static HireRow closed(String assetId, Rental hire) {
        return new HireRow(assetId, hire, false, false, false);
    }

    static String addressOf(String assetId, String missionId) {
        return "/hire?asset=" + Shown.url(assetId) + "&ref=" + Shown.url(missionId);
    }

    public String address() {
        return addressOf(assetId, hire.missionId());
    }

    public boolean isInDoubt() {
        return clashes || unavailable;
    }

    /** Such as "H-1 for Acme, 3 Mar 2026, 08:00 UTC to 9 Mar 2026, 17:00 UTC". */
    public static String inWords(Rental hire, ZoneId zone) {
        Instant until = hire.until();
        return hire.missionId() + (hire.lessee() == null ? "" : " for " + hire.lessee()) + ", "
                + Shown.moment(hire.from(), zone)
                + (until == null ? ", with no known end" : " to " + Shown.moment(until, zone));
    }
}
