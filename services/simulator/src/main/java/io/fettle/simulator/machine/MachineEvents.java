package io.fettle.simulator.machine;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.ItemAges;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.StatedAges;
import io.fettle.simulator.world.World;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns what happens to a machine into the events that a real fleet would send.
 *
 * @param epoch the machine's day 0
 */
public record MachineEvents(String assetId, World world, Instant epoch, Consumer<Event> out) {
    public void registered(
            double day, double meter, String classId, @Nullable String depot, double sincePm, List<ItemAges> items) {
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
                        null,
                        null,
                        items.isEmpty() ? null : items));
    }

    /** What a registration says of an item that was last done on that day. */
    ItemAges stated(String item, double lastJobDay, double worn) {
        return new ItemAges(item, new StatedAges(worn, worn, worn, time(lastJobDay)));
    }

    void read(double day, String meterId, double meter) {
        report(day, new EventData.MeterRead(meter, meterId));
    }

    /** With the values of its signals, if it has any. */
    public Event reading(Machine machine) {
        Map<String, Double> signals = machine.signals();
        return event(
                machine.day(),
                signals.isEmpty()
                        ? new EventData.MeterRead(machine.meter())
                        : new EventData.SignalsMeasured(signals, shown(machine.meter()), null));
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

    void failed(double day, double meter, @Nullable String item, boolean major, double cost) {
        report(
                day,
                new EventData.FailureOccurred(
                        major ? EventData.FailureKind.MAJOR : null,
                        cost,
                        "Simulated breakdown",
                        true,
                        shown(meter),
                        null,
                        item));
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

    void done(double day, double meter, MachineItems.Job job, double cost) {
        report(
                day,
                new EventData.MaintenanceDone(
                        job.kind(),
                        null,
                        cost,
                        job.orderId(),
                        job.kind() == JobKind.PM ? "Simulated service" : "Simulated new part",
                        shown(meter),
                        null,
                        null,
                        null,
                        job.item(),
                        null));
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
        String clock = data.item() == null ? data.meterId() : data.item();
        return new Event(
                "/fettle/simulator",
                assetId + "/" + what + (clock == null ? "" : "/" + clock) + "/" + time.getEpochSecond() + "."
                        + time.getNano(),
                assetId,
                time,
                data);
    }

    private Instant time(double day) {
        return Days.after(epoch, day);
    }
}
