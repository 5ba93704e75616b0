package io.fettle.store.history;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.hire.LesseeSeverity;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.StepTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads how hard lessees have worked a class's machines, from the steps of their hires that are over. */
public record PastHires(Sql sql) {
    /** Years of measured weeks. A hire of more steps is taken to be one whose end was never reported. */
    private static final int MOST_STEPS = 5000;

    /** A lessee with many machines out has that many hires that are not over, which are passed by. */
    private static final int MOST_STARTS = 2000;

    public Optional<LesseeSeverity> of(AssetClass assetClass, String lessee) {
        List<List<Step>> hires = new ArrayList<>();
        sql.forEach(
                "select first, " + StepTable.COLUMNS + """
                 from (
                    select started.asset_id as id, started.time as since, started.number as first, ended.number as last
                    from (select asset_id, number, time from step
                          where class_id = ? and lessee = ? and kind = 'mission' order by time desc limit ?) as started
                    cross join lateral (
                        select number from step
                        where asset_id = started.asset_id and number > started.number and number <= started.number + ?
                            and kind in ('mission', 'mission-end', 'retirement', 'transfer')
                        order by number limit 1) as ended
                    order by since desc, id, first limit ?) as hire
                cross join lateral (select * from step where asset_id = hire.id and number between first and last offset 0) as step
                order by since, id, first, number
                """,
                row -> {
                    Step step = StepTable.read(row);
                    if (step.number() == row.number("first")) {
                        hires.add(new ArrayList<>());
                    }
                    hires.get(hires.size() - 1).add(step);
                },
                assetClass.id(),
                lessee,
                MOST_STARTS,
                MOST_STEPS,
                LesseeSeverity.MOST_HIRES);
        var tally = new LesseeSeverity.Tally(lessee, assetClass.spec());
        hires.forEach(tally::add);
        return tally.result();
    }

    /** By name. One with no finished hire is left out, so a page may be short. */
    public Page<LesseeSeverity> page(AssetClass assetClass, Paging paging) {
        Page<String> lessees = paging.page(
                sql.list(
                        "select distinct lessee from step where class_id = ? and kind = 'mission' and lessee > ? order by lessee limit ?",
                        row -> row.text("lessee"),
                        assetClass.id(),
                        paging.afterId(),
                        paging.rowsWanted()),
                Paging.Cursor::of);
        return lessees.flatMap(it -> of(assetClass, it));
    }
}
