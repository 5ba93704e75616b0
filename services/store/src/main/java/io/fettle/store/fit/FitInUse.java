package io.fettle.store.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.domain.condition.ConditionReport;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.fit.Refit;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fit that a class plans with, and what learning is doing. Without one, the verdict's reason says why.
 *
 * @param number absent without a fit
 * @param awaitingApproval the number of a newer fit that would stop PMs
 */
public record FitInUse(
        String classId,
        @Nullable String item,
        Source source,
        @Nullable Integer number,
        @Nullable Instant fittedAt,
        @JsonUnwrapped FitAnswer answer,
        @Nullable Double riskShape,
        boolean pinned,
        @Nullable Integer awaitingApproval,
        @Nullable Refit lastRefit,
        @Nullable ConditionReport condition,
        @Nullable TrackRecord trackRecord,
        FittedLaw.@Nullable Borrowed borrowed) {
    /** Where the lifetime that plans use comes from. */
    public enum Source {
        FIT,
        CONFIGURED,
        /** There is none yet. */
        NONE
    }

    public static FitInUse of(AssetClass assetClass, Optional<ClassFit> fit, Optional<Refit> last) {
        ClassSpec spec = assetClass.spec();
        Optional<FitAnswer> answer = fit.map(ClassFit::answer)
                .filter(it -> spec.learnsLifetime() || it.lifetime() == null)
                .map(it -> assetClass
                        .fittedLaw(assetClass.fit())
                        .map(law -> it.atPricesOf(spec, law))
                        .orElse(it));
        Source source = answer.map(FitAnswer::lifetime).isPresent()
                ? Source.FIT
                : spec.lifetime() == null ? Source.NONE : Source.CONFIGURED;
        String why = spec.learnsLifetime()
                ? last.map(Refit::reason).orElse("No failure has been recorded that counts.")
                        + (last.map(Refit::failures).orElse(0) == 0 ? whatCounts(spec) : "")
                : "Learning of the failure law is off.";
        String meanwhile = source == Source.CONFIGURED
                ? " Plans use the configured lifetime."
                : !spec.awaitsFit(spec.policy())
                        ? ""
                        : spec.interimPolicy().isEmpty()
                                ? " With no present rule given, no PMs are planned."
                                : " It runs on its " + (spec.baseline() == null ? "limits." : "present rule.");
        return new FitInUse(
                assetClass.classId(),
                assetClass.itemId(),
                source,
                assetClass.fit(),
                fit.map(ClassFit::fittedAt).orElse(null),
                answer.orElseGet(() -> FitAnswer.without(
                        why + meanwhile,
                        last.map(Refit::assets).orElse(0),
                        last.map(Refit::failures).orElse(0),
                        null)),
                assetClass.riskShape().orElse(null),
                assetClass.pinned(),
                last.filter(it -> it.outcome() == Refit.Outcome.AWAITING_APPROVAL && !assetClass.pinned())
                        .map(Refit::fit)
                        .filter(number -> !number.equals(assetClass.fit()))
                        .orElse(null),
                last.orElse(null),
                fit.map(ClassFit::condition)
                        .filter(it -> spec.condition() != null)
                        .orElse(null),
                fit.map(ClassFit::trackRecord).orElse(null),
                fit.map(ClassFit::borrowed).filter(it -> source == Source.FIT).orElse(null));
    }

    /** For a planner who has sent failures, and is told that none counts. */
    private static String whatCounts(ClassSpec spec) {
        return (spec.policy().ignoresMinorFailures() ? " Under this policy, only major ones do." : "")
                + (spec.failuresRecordedSince() == null
                        ? ""
                        : " None does from before the date on which its failure records start.")
                + " Those of a used asset count from its first PM or replacement, unless it was added with the meter at its last service.";
    }
}
