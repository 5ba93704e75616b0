package io.fettle.app.client;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.simulator.demo.FleetOffice;
import java.util.List;

/** Connects the simulated fleet to the HTTP API, as any outside feed would be. */
public record DemoOffice(FettleClient client) implements FleetOffice {
    private static final int LARGEST_LIVE_BATCH = 500;

    @Override
    public void define(String classId, ClassSpec spec) {
        client.put("classes/" + FettleClient.escaped(classId), Json.write(spec));
    }

    @Override
    public void define(String depotId, DepotSpec spec) {
        client.put("depots/" + FettleClient.escaped(depotId), Json.write(spec));
    }

    @Override
    public List<Known> assets(String classId) {
        return client.list("assets", "class=" + FettleClient.escaped(classId), Known.class)
                .toList();
    }

    @Override
    public List<WorkOrder> openOrders() {
        return client.list("work-orders", "status=open", WorkOrder.class).toList();
    }

    @Override
    public void send(List<Event> events) {
        if (events.size() <= LARGEST_LIVE_BATCH) {
            client.postBatch("events", events.stream().map(CloudEvents::write).toList());
        } else {
            var upload = new Upload(client);
            events.forEach(upload::add);
            client.settle(upload.finish().mark(), unread -> {});
        }
    }
}
