package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.FaultCode;
import io.fettle.domain.event.EventData;
import io.fettle.domain.order.WorkOrder;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Fault codes: one report a row. */
final class FaultCodeRows extends RowReader {

    private final Meters meters;
    private final boolean holdsSpns;

    FaultCodeRows(Values values, Meters meters, Mapping mapping, AssetDirectory fleet, Instant now) {
        super(values, mapping, fleet, now);
        this.meters = meters;
        holdsSpns = Names.words(values.column(Field.CODE)).contains("spn");
    }

    /** A plain "Code" can be anything, and work orders, which have a type, may have a "Fault code" too. */
    static boolean areNamedBy(Set<String> headerKeys, boolean hasType) {
        return !Collections.disjoint(
                headerKeys, Names.keys(hasType ? "dtc, spn" : "dtc, spn, fault code, trouble code, error code"));
    }

    @Override
    List<RowEvent> read(TableRow row) {
        String assetId = assetId(row);
        FileDate when = values.require(Field.DATE, values.when(row, Field.DATE));
        String code = codeOf(row);
        boolean active = values.text(row, Field.ACTIVE)
                .map(state -> FaultCode.isActive(String.join(" ", Names.words(state)))
                        .orElseThrow(() -> new InvalidField(
                                values.column(Field.ACTIVE),
                                "must be yes or no, active or cleared, but is " + Text.quoted(state) + "; "
                                        + values.wording().option("--column active=", Field.ACTIVE.label())
                                        + " leaves it out")))
                .orElse(true);
        AssetDirectory.ClassFacts assetClass = classOf(row, assetId);
        Instant time = past(when, assetClass);
        Meters.Readings readings = meters.read(row, assetClass);
        if (Days.between(time, now) > WorkOrder.OLD_HISTORY_DAYS) {
            values.noteOnce(
                    "old",
                    () ->
                            "Codes that are over a week old raise no order, unless a rule of their time takes the machine down.");
        }
        var report = new EventData.FaultReported(
                code,
                values.text(row, Field.DESCRIPTION).orElse(null),
                active ? null : false,
                readings.meter(),
                readings.meterId());
        return Stream.<EventData>concat(Stream.of(report), readings.further().stream())
                .map(it -> new RowEvent(assetId, assetClass, when, time, it))
                .toList();
    }

    private String codeOf(TableRow row) {
        String first = values.require(Field.CODE, values.id(row, Field.CODE));
        Optional<String> fmi = values.id(row, Field.FMI)
                .filter(it -> !Circumstances.isBlank(it))
                .map(FaultCodeRows::whole);
        String spn = whole(first);
        if (!StringUtils.isNumeric(spn)) {
            return fmi.map(it -> first + " FMI " + it).orElse(first);
        }
        return fmi.map(it -> FaultCode.spelt(spn, it)).orElse(holdsSpns ? "SPN " + spn : first);
    }

    /** Some programs write every number with a point. */
    private static String whole(String number) {
        return number.replaceFirst("^(\\d+)[.,]0$", "$1");
    }
}
