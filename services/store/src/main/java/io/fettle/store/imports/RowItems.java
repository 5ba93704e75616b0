package io.fettle.store.imports;

import io.fettle.domain.event.EventData;
import org.jspecify.annotations.Nullable;

/** The item of an imported row is no part of its identity, so it is taken off and put on again. */
public final class RowItems {
    private RowItems() {}

    public static boolean isWork(EventData data) {
        return data instanceof EventData.FailureOccurred || data instanceof EventData.MaintenanceDone;
    }

    /** The failure in the place of an earlier report of it, whose order it keeps. */
    public static EventData correcting(EventData.FailureOccurred it, EventData.FailureKey first) {
        return new EventData.FailureOccurred(
                it.kind(),
                it.cost(),
                it.description(),
                it.repaired(),
                it.meter(),
                it.meterId(),
                it.item(),
                it.down(),
                it.cause(),
                it.payer(),
                first);
    }

    /** Anything but a failure or a job stays as it is. */
    public static EventData with(EventData data, @Nullable String item) {
        if (data instanceof EventData.FailureOccurred it) {
            return new EventData.FailureOccurred(
                    it.kind(),
                    it.cost(),
                    it.description(),
                    it.repaired(),
                    it.meter(),
                    it.meterId(),
                    item,
                    it.down(),
                    it.cause(),
                    it.payer(),
                    it.corrects());
        }
        if (data instanceof EventData.MaintenanceDone it) {
            return new EventData.MaintenanceDone(
                    it.kind(),
                    it.effectiveness(),
                    it.cost(),
                    it.workOrderId(),
                    it.description(),
                    it.meter(),
                    it.wholeCost(),
                    it.failure(),
                    it.meterId(),
                    item,
                    it.passed(),
                    it.payer(),
                    it.corrects());
        }
        return data;
    }
}
