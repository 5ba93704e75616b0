package io.fettle.gateway.report;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Payer;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One machine's failures and jobs, oldest first, as a warranty claim needs them.
 *
 * @param from its first month, as {@code to} is its last; absent for no bound
 * @param retracted how many entries were taken back or corrected, and so are not listed
 */
public record MachineRecord(
        String assetId,
        @Nullable String assetName,
        String classId,
        @Nullable String from,
        @Nullable String to,
        LocalDate madeOn,
        List<RecordTotal> totals,
        List<RecordLine> items,
        long retracted) {

    public record RecordTotal(String currency, Payer payer, double cost) {}

    public enum Entry {
        FAILURE,
        MAJOR_FAILURE,
        DAMAGE,
        MAJOR_DAMAGE,
        REPAIR,
        PM,
        REPLACEMENT,
        CHECK,
        OTHER,
        METER_REPLACED
    }

    /**
     * @param meter as it was recorded. For a meter swap, the new one's first value
     * @param meterId absent for the main one
     * @param usage on the main meter, carried on across swaps. Between two readings it is an estimate
     * @param tasks those of its order that were ticked, and {@code untickedTasks} the others
     * @param doneBy its order's vendor or mechanic, or else who completed that
     * @param cost absent where none is known, and for a failure that is {@code costedByJob}
     * @param estimated whether it is a failure whose repair has not given its cost
     * @param doubts why Fettle does not believe a part of it
     */
    public record RecordLine(
            LocalDate date,
            Entry kind,
            @Nullable String item,
            @Nullable String itemName,
            @Nullable Double meter,
            @Nullable String meterId,
            UsageUnit meterUnit,
            @Nullable Double usage,
            @Nullable String description,
            @Nullable Boolean passed,
            List<String> tasks,
            List<String> untickedTasks,
            @Nullable String doneBy,
            @Nullable String order,
            String currency,
            @Nullable Double cost,
            @Nullable Double partsCost,
            @Nullable Double labourCost,
            boolean estimated,
            boolean costedByJob,
            @Nullable Payer payer,
            LocalDate enteredOn,
            List<String> doubts) {}
}
