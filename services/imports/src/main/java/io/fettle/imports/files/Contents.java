package io.fettle.imports.files;

import java.util.List;

/** What the rows of a file are. */
public enum Contents {
    /** Readings, failures and jobs. */
    RECORDS,
    ASSETS,
    BOOKINGS,
    /** Measurements, with a column for each signal. */
    SIGNALS,
    FAULT_CODES;

    /** Whether its rows count without a meter that is given as "n/a". */
    boolean hasOptionalMeter() {
        return this == SIGNALS || this == FAULT_CODES;
    }

    public List<Field> fields() {
        return switch (this) {
            case RECORDS ->
                List.of(
                        Field.ASSET,
                        Field.DATE,
                        Field.TIME,
                        Field.EVENT,
                        Field.ITEM,
                        Field.METER,
                        Field.METER_ID,
                        Field.COST,
                        Field.DESCRIPTION,
                        Field.CAUSE,
                        Field.PAYER,
                        Field.DOWN,
                        Field.STATUS,
                        Field.CLASS,
                        Field.ORDER,
                        Field.UNIT,
                        Field.OLD_METER,
                        Field.COUNT,
                        Field.PARTS_COST,
                        Field.LABOUR_COST);
            case ASSETS ->
                List.of(
                        Field.ASSET,
                        Field.CLASS,
                        Field.NAME,
                        Field.DEPOT,
                        Field.DATE,
                        Field.METER,
                        Field.AGE,
                        Field.SINCE_PM,
                        Field.LAST_SERVICE,
                        Field.UNIT);
            case SIGNALS ->
                List.of(Field.ASSET, Field.DATE, Field.TIME, Field.METER, Field.COMPARTMENT, Field.CLASS, Field.UNIT);
            case FAULT_CODES ->
                List.of(
                        Field.ASSET,
                        Field.DATE,
                        Field.TIME,
                        Field.CODE,
                        Field.FMI,
                        Field.ACTIVE,
                        Field.DESCRIPTION,
                        Field.METER,
                        Field.CLASS,
                        Field.UNIT);
            case BOOKINGS ->
                List.of(
                        Field.ASSET,
                        Field.START,
                        Field.END,
                        Field.MISSION,
                        Field.DURATION,
                        Field.SEVERITY,
                        Field.LESSEE,
                        Field.STATUS,
                        Field.CLASS);
        };
    }
}
