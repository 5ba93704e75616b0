package io.fettle.domain.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.model.fitting.MeanFailures;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a class, as it is kept.
 *
 * @param classVersion the version whose lifetime was its prior
 * @param riskShape the k of the risk factor, given or fitted
 */
public record ClassFit(
        String classId,
        @Nullable String item,
        int number,
        int classVersion,
        Instant fittedAt,
        @JsonUnwrapped FitAnswer answer,
        @Nullable Double riskShape,
        List<MeanFailures> curve,
        @Nullable ConditionReport condition,
        @Nullable TrackRecord trackRecord,
        FittedLaw.@Nullable Borrowed borrowed) {}
