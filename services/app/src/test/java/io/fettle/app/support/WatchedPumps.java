package io.fettle.app.support;

import io.fettle.domain.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A simulated class whose one signal climbs in the last 100 hours before each failure. */
public final class WatchedPumps {
    public static final String SIGNAL = "<i>shake</i>";

    private WatchedPumps() {}

    /** Twelve have failed, and the one that is named like the class is about to. */
    public static void addTo(Api api, String classId) {
        var random = new Random(1);
        List<Event> events = new ArrayList<>();
        for (int n = 0; n <= 12; n++) {
            String id = n == 12 ? classId : classId + "-" + n;
            int life = 205 + 20 * n;
            events.add(Api.event(id, -45, "asset.registered", "'classId': '" + classId + "', 'meter': 0"));
            for (int meter = 10; meter < life; meter += 10) {
                double value = 2 + 4 * Math.max(0, 1 - (life - meter) / 100.0) + 0.1 * random.nextGaussian();
                events.add(Api.event(
                        id,
                        meter / 10.0 - 45,
                        "signals.measured",
                        "'meter': %d, 'values': {'%s': %s}".formatted(meter, SIGNAL, value)));
            }
            if (n < 12) {
                events.add(Api.event(id, life / 10.0 - 45, "failure.occurred", "'kind': 'major', 'meter': " + life));
                events.add(Api.event(id, life / 10.0 - 44.9, "asset.retired", ""));
            }
        }
        api.send(events.toArray(Event[]::new));
        api.define(
                classId,
                "'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 1000, 'majorFailure': 8000}, 'learning': {},"
                        + " 'condition': {'signals': ['" + SIGNAL + "', 'misspelt']}");
        api.settle();
    }
}
