package io.fettle.domain.ledger;

import java.util.List;

/** What an asset's history and its finished orders say for the reports. Each list is in order of time. */
public record Ledger(
        List<Tenure> tenures,
        List<RunningSpend> spends,
        List<Downtime> downtimes,
        List<RepairOutcome> repairs,
        List<ServiceOutcome> services) {
    public static final Ledger EMPTY = new Ledger(List.of(), List.of(), List.of(), List.of(), List.of());

    /** The item of what names none. */
    public static final String WHOLE_MACHINE = "";
}
