package io.fettle.simulator.demo;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.simulator.machine.MachineItems;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Fettle that a simulated fleet reports to. The fleet sees no more of it than a real one would. */
public interface FleetOffice {
    /** How far an asset has come, for a fleet that starts up again. */
    record Known(
            String id,
            Instant asOf,
            double usage,
            double sincePm,
            @Nullable List<MachineItems.Wear> items) {
        List<MachineItems.Wear> allItems() {
            return items == null ? List.of() : items;
        }
    }

    void define(String classId, ClassSpec spec);

    void define(String depotId, DepotSpec spec);

    List<Known> assets(String classId);

    List<WorkOrder> openOrders();

    void send(List<Event> events);
}
