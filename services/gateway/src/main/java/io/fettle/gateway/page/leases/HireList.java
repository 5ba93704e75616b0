package io.fettle.gateway.page.leases;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.hire.Rental;
import io.fettle.gateway.page.hires.Desk;
import io.fettle.gateway.page.hires.DeskMachine;
import io.fettle.gateway.page.hires.HireRow;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.fleet.FleetQuery;
import io.fettle.store.fleet.Scope;
import io.fettle.store.history.HireHistory;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every open hire, and those that have ended since some time, a few machines at a time. */
record HireList(Database database, Desk desk, Scope scope, Instant since, Instant now) {
    /** Each can have hundreds of hires. */
    private static final int MACHINES_A_READ = 50;

    public record HireLine(
            String assetId,
            String assetName,
            String missionId,
            Rental.Phase phase,
            @Nullable String lessee,
            Instant from,
            @Nullable Instant until,
            boolean clashes,
            boolean unavailable,
            boolean late) {}

    Page<HireLine> page(Paging asked) {
        var paging = new Paging(asked.after(), MACHINES_A_READ);
        Page<String> ids = paging.counted(database.transaction(
                sql -> new FleetQuery(sql, scope, now).hired(since, paging.rowsWanted(), paging.afterSeq())));
        Map<String, List<Rental>> ended =
                database.transaction(sql -> new HireHistory(sql).ended(ids.items(), since, now, Integer.MAX_VALUE));
        return new Page<>(
                desk.machines(ids.items()).stream()
                        .flatMap(it -> linesOf(it, ended.getOrDefault(it.id(), List.of())))
                        .toList(),
                ids.next());
    }

    private Stream<HireLine> linesOf(DeskMachine machine, List<Rental> ended) {
        Stream<HireRow> closed = ended.stream()
                .filter(it -> !requireNonNullElse(it.until(), now).isBefore(since))
                .map(it -> HireRow.closed(machine.id(), it));
        return Stream.concat(closed, machine.rows().stream())
                .filter(it -> scope.lessee() == null
                        || scope.lessee().equals(requireNonNullElse(it.hire().lessee(), Scope.NONE)))
                .map(it -> new HireLine(
                        machine.id(),
                        machine.name(),
                        it.hire().missionId(),
                        it.hire().phase(),
                        it.hire().lessee(),
                        it.hire().from(),
                        it.hire().until(),
                        it.clashes(),
                        it.unavailable(),
                        it.late()))
                .sorted(Comparator.comparing(HireLine::from));
    }
}
