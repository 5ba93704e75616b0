package io.fettle.app.faults;

import io.fettle.app.support.Api;
import io.fettle.domain.event.Event;
import java.util.Optional;
import java.util.Random;

/** An asset that makes up its life as it goes. */
final class Machine {
    private final String id;
    private final Random random;
    private Optional<Event> retractable = Optional.empty();
    private int events;
    private int meter;
    private int missions;
    private boolean onMission;

    Machine(String id, Random random) {
        this.id = id;
        this.random = random;
    }

    Event next() {
        if (events == 0) {
            return event("asset.registered", "'classId': 'pump', 'meter': 0");
        }
        meter += random.nextInt(20);
        String reading = "'meter': " + meter;
        return switch (random.nextInt(40)) {
            case 0, 1 -> remember(event("failure.occurred", "'repaired': " + random.nextBoolean() + ", " + reading));
            case 2 -> remember(event("maintenance.done", "'kind': 'pm', 'effectiveness': 0.7, " + reading));
            case 3, 4, 5 -> mission(reading);
            case 6 -> retractable.map(this::retraction).orElseGet(() -> event("meter.read", reading));
            case 7 -> remember(event("meter.read", reading));
            default -> event("meter.read", reading);
        };
    }

    private Event mission(String reading) {
        onMission = !onMission;
        return onMission
                ? event("mission.started", "'missionId': 'm" + ++missions + "', 'severity': 1.5, " + reading)
                : event("mission.ended", "'missionId': 'm" + missions + "', " + reading);
    }

    private Event retraction(Event mistake) {
        retractable = Optional.empty();
        return event("event.retracted", "'source': '" + mistake.source() + "', 'id': '" + mistake.id() + "'");
    }

    private Event remember(Event event) {
        retractable = Optional.of(event);
        return event;
    }

    private Event event(String type, String data) {
        Event made = Api.event(id, 0, type, data);
        return new Event("/" + id, Integer.toString(events++), id, made.time(), made.data());
    }
}
