package io.fettle.imports.files;

import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import java.util.List;

/** What a column of an imported file can hold. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
public enum Field implements Columns.Named {
    ASSET(
            "asset, asset id, asset number, asset no, asset code, asset tag, equipment id, equipment number, equipment no, unit id, unit number, unit no, vehicle id, vehicle number, vehicle no, fleet number, fleet no, machine id, machine number, plant number, equipment, vehicle, machine, truck, bus, fahrzeug, maschine, gerät, véhicule, unit, registration, licence plate, license plate, serial number, vin, asset name"),
    DATE(
            "date, date time, timestamp, event date, completion date, completed date, date completed, completed on, completed at, actual finish, service date, reading date, failure date, work date, as of, datum, fecha, day, month, when, time"),
    TIME("time, time of day, uhrzeit"),
    EVENT(
            "event, event type, work type, work order type, wo type, order type, maintenance type, job type, record type, ereignis, record, activity, type, kind"),
    METER("meter, meter reading, meter value, reading, zählerstand, usage, smu"),
    COST("cost, total cost, actual cost, costs, amount, total, kosten, coût, price"),
    DESCRIPTION(
            "description, work description, short text, summary, details, beschreibung, notes, note, comments, comment, remarks"),
    STATUS("status, work order status, wo status, order status"),
    CLASS("class, class id, asset class, equipment class"),
    NAME("name, asset name, equipment name, vehicle name"),
    DEPOT("depot, home depot, workshop, site, yard, branch"),
    AGE("age"),
    SINCE_PM("since pm, since last pm, since service, since last service"),
    LAST_SERVICE("last service, last service at, last service date, last serviced, date of last service, last pm date"),
    START("start, starts at, start date, start time, from, date from, on hire, pickup, pickup date"),
    END("end, ends at, end date, end time, to, date to, until, off hire, return, return date"),
    MISSION(
            "mission, mission id, booking, booking id, booking number, booking no, contract, contract number, contract no, lease, lease id"),
    DURATION("duration, expected usage, planned usage, expected hours, planned hours, usage, hours"),
    SEVERITY("severity"),
    LESSEE("lessee, customer, customer name, client, hirer, renter"),
    ITEM("item, item id, component"),
    METER_ID("meter id, meter name, meter type"),
    CAUSE("cause, failure cause, cause type"),
    PAYER("payer, paid by, who pays, charge to, bill to"),
    DOWN("down, is down, machine down, asset down"),
    COMPARTMENT("compartment, sample point, sampling point, component"),
    CODE("fault code, dtc, trouble code, error code, spn, code"),
    FMI("fmi"),
    ACTIVE("active, is active, state, status"),
    ORDER(
            "work order number, work order no, work order id, work order, wo number, wo no, wo id, wonum, wo, order number, order no, order id, order, job number, job no, job id, repair order number, repair order, ro number, ticket number, ticket id, ticket, auftrag, auftragsnummer, aufnr"),
    UNIT("distance unit, meter unit, meter units, odometer unit, odometer units"),
    OLD_METER("old meter, old meter reading, old odometer"),
    COUNT("number of failures, failure count"),
    PARTS_COST(
            "parts cost, parts costs, part cost, parts total, parts subtotal, material cost, materials cost, actmatcost, actual material cost"),
    LABOUR_COST(
            "labour cost, labor cost, labour costs, labor costs, labour total, labor total, labor subtotal, actlabcost, actual labor cost");

    private final List<String> names;

    Field(String names) {
        this.names = Names.keys(names);
    }

    @Override
    public List<String> usualNames() {
        return names;
    }

    @Override
    public String label() {
        return switch (this) {
            case METER_ID -> "Name of the meter";
            case FMI -> "FMI";
            case SINCE_PM -> "Usage since PM";
            case ORDER -> "Order number";
            case UNIT -> "Unit of the meter";
            default -> Columns.Named.super.label();
        };
    }
}
