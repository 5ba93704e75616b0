package io.fettle.simulator.machine;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.JobKind;
import io.fettle.simulator.world.World;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns what happens to a machine into the events that a real fleet would send.
 *
 * @param epoch the machine's day 0
 */
public record MachineEvents(String assetId, World world, Instant epoch, Consumer<Event> out) {
    public void registered(double day, double meter, String classId, @Nullable String depot, double sincePm) {
        report(
                day,
                new EventData.AssetRegistered(
                        classId,
                        "Simulated " + assetId.replaceFirst("^demo-", "").replace('-', ' '),
                        depot,
                        shown(meter),
                        meter,
                        sincePm,
                        sincePm,
                        null));
    }

    public Event reading(double day, double meter) {
        return event(day, new EventData.MeterRead(meter));
    }

    void mission(double day, double meter, Diary.Kind kind, Hire hire) {
        report(
                day,
                switch (kind) {
                    case BOOKED ->
                        new EventData.MissionBooked(
                                hire.id(),
                                time(hire.start()),
                                time(hire.end()),
                                hire.usagePerDay() * (hire.end() - hire.start()),
                                hire.toldSeverity(),
                                hire.lessee(),
                                null);
                    case CANCELLED -> new EventData.MissionCancelled(hire.id(), null);
                    case STARTED ->
                        new EventData.MissionStarted(hire.id(), hire.toldSeverity(), hire.lessee(), shown(meter));
                    case ENDED -> new EventData.MissionEnded(hire.id(), shown(meter));
                });
    }

    void failed(double day, double meter, boolean major, double cost) {
        report(
                day,
                new EventData.FailureOccurred(
                        major ? EventData.FailureKind.MAJOR : null, cost, "Simulated breakdown", true, shown(meter)));
    }

    void done(double day, double meter, MachineJob job, double cost) {
        report(
                day,
                new EventData.MaintenanceDone(
                        JobKind.of(job.kind()),
                        job.effectiveness(),
                        cost,
                        job.orderId(),
                        "Simulated service",
                        shown(meter)));
    }

    private @Nullable Double shown(double meter) {
        return world.assetClass().followsCalendar() ? null : Double.valueOf(meter);
    }

    private void report(double day, EventData data) {
        out.accept(event(day, data));
    }

    /** Its id follows from its content, so that a fleet that starts up again repeats no event under another id. */
    private Event event(double day, EventData data) {
        Instant time = time(day);
        String what = data instanceof EventData.MaintenanceDone job
                ? job.kind().name()
                : EventType.of(data).name();
        return new Event(
                "/fettle/simulator",
                assetId + "/" + what + "/" + time.getEpochSecond() + "." + time.getNano(),
                assetId,
                time,
                data);
    }

    private Instant time(double day) {
        return Days.after(epoch, day);
    }
}
