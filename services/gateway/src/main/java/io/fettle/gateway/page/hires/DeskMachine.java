package io.fettle.gateway.page.hires;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.OpenHires;
import io.fettle.gateway.page.Shown;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/** A machine as the desk sees it. */
public record DeskMachine(PlanningSubject subject, Availability availability) {
    public String id() {
        return subject.asset().id();
    }

    public String name() {
        return requireNonNullElse(subject.asset().name(), id());
    }

    public ZoneId zone() {
        return subject.spec().zone();
    }

    public UsageUnit unit() {
        return subject.spec().usageUnit();
    }

    public boolean hasMeter() {
        return !subject.spec().followsCalendar();
    }

    public double meter() {
        return subject.asset().usage() - subject.asset().meterOffset();
    }

    public Instant now() {
        return subject.now();
    }

    public OpenHires hires() {
        return OpenHires.of(subject.asset(), now());
    }

    public List<HireRow> rows() {
        return HireRow.of(id(), hires(), availability.isAvailable(), subject.spec());
    }

    /** The address of the page of its hires. */
    public String address() {
        return "/hires?asset=" + Shown.url(id());
    }

    /** Tells the one-click forms of this showing from those of one before its last event. */
    public String mark() {
        return subject.asset().asOf().toString();
    }
}
