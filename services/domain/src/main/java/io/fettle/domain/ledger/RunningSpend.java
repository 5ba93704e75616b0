package io.fettle.domain.ledger;

import io.fettle.domain.event.Payer;
import java.time.YearMonth;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What an asset has cost in one class and depot, and to one payer. The cost of any months is the difference of two of its sums.
 *
 * @param payer absent for the owner, unless the events name it
 * @param sums up to and including each month that has a failure or a job
 */
public record RunningSpend(
        String classId, @Nullable String depot, @Nullable Payer payer, SortedMap<YearMonth, BillSum> sums) {}
