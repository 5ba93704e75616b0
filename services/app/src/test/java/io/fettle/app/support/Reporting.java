package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.domain.ownership.LeaseRate;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.report.FleetReport;
import io.fettle.gateway.report.MachineRecord;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.gateway.report.ReportKind;
import io.fettle.gateway.report.Reports;
import io.fettle.planner.Bookkeeper;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import java.nio.charset.StandardCharsets;

/** Asks a {@link Rig} for the owner's reports, and holds each answer to its schema. */
public record Reporting(Rig rig) {
    /** @param query as in an address */
    public <T extends Record, R extends Record> FleetReport<T, R> of(ReportKind<T, R> kind, String query) {
        return page(kind, query, Paging.of(null, "1000"));
    }

    public <T extends Record, R extends Record> FleetReport<T, R> page(
            ReportKind<T, R> kind, String query, Paging paging) {
        var bookkeeper = new Bookkeeper(rig.database);
        while (rig.count("ledger_mark") > 0) {
            assertThat(bookkeeper.keep()).isTrue();
        }
        return valid("report-" + kind.name(), reports().page(kind, PageForm.parse(query), paging));
    }

    public MachineRecord recordOf(String assetId, String query) {
        return valid("service-record", reports().recordOf(assetId, PageForm.parse(query)));
    }

    public KeepOrSell keepOrSell(String assetId, String query) {
        return valid("keep-or-sell", advice().ofAsset(assetId, PageForm.parse(query)));
    }

    public LeaseRate leaseOf(String assetId, String query) {
        return valid("lease-rate", advice().leaseOfAsset(assetId, PageForm.parse(query)));
    }

    public LeaseRate leaseOfNew(String classId, String query) {
        return valid("lease-rate", advice().leaseOfNew(classId, PageForm.parse(query)));
    }

    public OwnerAdvice advice() {
        return new OwnerAdvice(rig.database, new CatalogCache(), rig.clock);
    }

    private Reports reports() {
        return new Reports(rig.database, new CatalogCache(), rig.clock);
    }

    private static <T> T valid(String schema, T answer) {
        Schemas.valid(
                "documents/" + schema + ".json", Json.parse(Json.write(answer).getBytes(StandardCharsets.UTF_8)));
        return answer;
    }
}
