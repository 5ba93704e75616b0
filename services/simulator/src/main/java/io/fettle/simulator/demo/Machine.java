package io.fettle.simulator.demo;

import io.fettle.model.policy.ActionKind;
import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import io.fettle.platform.time.Days;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One simulated machine. It ages by its own arithmetic and not the model's, so that the two can disagree. */
final class Machine {
    private static final String SOURCE = "/fettle/demo";
    private static final List<String> LESSEES = List.of("Simulated Quarry", "Simulated Roadworks", "Simulated Events");

    private final String id;
    private final Model model;
    private final Random random;
    private final double perDay;
    private final List<Event> unsent = new ArrayList<>();
    private Instant time;
    private double meter;
    private double sincePm;
    private double wear;
    private double severity = 1;
    private Instant nextChange;
    private @Nullable String mission;

    Machine(FleetOffice.Known start, Model model) {
        this.id = start.id();
        this.model = model;
        random = new Random(id.hashCode() * 0x9E3779B97F4A7C15L);
        perDay = model.perDay() * random.nextDouble(0.7, 1.3);
        time = start.asOf();
        meter = start.usage();
        sincePm = start.sincePm();
        wear = start.sincePm();
        nextChange = Days.after(time, random.nextDouble(1, 10));
    }

    String id() {
        return id;
    }

    void register() {
        sincePm = Math.floor(random.nextDouble() * model.habit());
        wear = sincePm;
        meter = sincePm + model.habit() * random.nextInt(6);
        report(new EventData.AssetRegistered(
                model.classId(), "Simulated " + id.substring("demo-".length()), null, meter, meter, wear, sincePm));
    }

    /** Works until then, with a reading at least every day. */
    void runUntil(Instant end, boolean byHabit) {
        while (time.isBefore(end)) {
            Instant next = Collections.min(List.of(end, time.plus(Duration.ofDays(1))));
            work(Days.between(time, next) * perDay * random.nextDouble(0.8, 1.2), next);
            report(new EventData.MeterRead(shownMeter()));
            if (!time.isBefore(nextChange)) {
                changeMission();
            }
            if (byHabit && sincePm >= model.habit()) {
                maintain(null);
            }
        }
    }

    void maintain(@Nullable String workOrderId) {
        wear = 0;
        sincePm = 0;
        report(new EventData.MaintenanceDone(
                ActionKind.PM, null, model.costs().pm(), workOrderId, "Simulated service", shownMeter()));
    }

    List<Event> unsent() {
        return unsent;
    }

    private void work(double usage, Instant until) {
        double before = Math.pow(wear / model.scale(), model.shape());
        wear += usage * Math.pow(severity, 1 / model.shape());
        meter += usage;
        sincePm += usage;
        time = until;
        if (random.nextDouble() < -Math.expm1(before - Math.pow(wear / model.scale(), model.shape()))) {
            report(new EventData.FailureOccurred(
                    null, model.costs().repair(), "Simulated breakdown", true, shownMeter()));
        }
    }

    private void changeMission() {
        if (mission == null) {
            mission = "hire-" + time.getEpochSecond();
            severity = Math.round(random.nextDouble(0.7, 2.5) * 10) / 10.0;
            report(new EventData.MissionStarted(
                    mission, severity, LESSEES.get(random.nextInt(LESSEES.size())), shownMeter()));
            nextChange = Days.after(time, random.nextDouble(10, 40));
        } else {
            report(new EventData.MissionEnded(mission, shownMeter()));
            mission = null;
            severity = 1;
            nextChange = Days.after(time, random.nextDouble(1, 8));
        }
    }

    private double shownMeter() {
        return Math.floor(meter * 1000) / 1000;
    }

    private void report(EventData data) {
        unsent.add(new Event(SOURCE, id + "/" + EventType.of(data).cloudEventType() + "/" + time, id, time, data));
    }
}
