package io.fettle.planner.plan;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Verdict;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlanBasis;
import io.fettle.platform.plan.PlannedAction;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.text.Text;
import io.fettle.platform.time.Days;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides an asset's plan from its tracked state and its published plan. It reads no clock and no database. */
public final class Planning {
    private static final Logger LOG = LoggerFactory.getLogger(Planning.class);
    private static final double NEWS_IN_DAYS = 1;
    private static final double NEWS_IN_COST = 0.02;

    private Planning() {}

    /** The plan that should stand now. It has the revision of {@code before} unless there is news to publish. */
    public static Published decide(
            TrackedAsset tracked, ClassSpec spec, Optional<Published> before, Cause cause, Instant now) {
        PlanBasis basis = PlanBasis.of(tracked);
        Published fresh;
        try {
            fresh = plan(tracked.projectedTo(now, spec), spec, before, cause, now);
        } catch (RuntimeException failure) {
            LOG.warn(
                    "Asset {} cannot be planned: {}",
                    Text.quoted(tracked.id()),
                    Text.why(failure),
                    failure instanceof InvalidField ? null : failure);
            fresh = new Published(
                    empty(
                            tracked,
                            spec,
                            before,
                            Plan.Status.ERROR,
                            "The asset cannot be planned: " + Text.why(failure),
                            now),
                    basis,
                    null);
        }
        Plan plan = fresh.plan();
        return new Published(
                before.map(Published::plan).filter(old -> !isNews(old, plan)).orElse(plan), basis, fresh.reviewAt());
    }

    private static Published plan(
            TrackedAsset asset, ClassSpec spec, Optional<Published> before, Cause cause, Instant now) {
        PlanBasis basis = PlanBasis.of(asset);
        if (asset.status() == AssetStatus.RETIRED) {
            return new Published(
                    empty(
                            asset,
                            spec,
                            before,
                            Plan.Status.RETIRED,
                            "The asset is retired, and needs no more work.",
                            now),
                    basis,
                    null);
        }
        var outlook = new Outlook(asset, spec, now);
        Advice advice = Advice.of(asset, spec, outlook);
        var next = new NextAction(asset, spec, outlook, advice, now);
        Optional<PlannedAction> action =
                next.decide(before.filter(it -> it.basis().equals(basis))
                        .flatMap(it -> it.plan().nextAction()));
        boolean kept = advice.best().verdict() == Verdict.OPTIMAL
                && action.map(PlannedAction::dueUsage)
                        .filter(due -> next.advisedUsage()
                                .filter(advised -> Math.abs(advised - due) <= 1e-6 * Math.abs(due))
                                .isEmpty())
                        .isPresent();
        boolean byRule = asset.breakdown() != null
                || (action.isPresent() && advice.answer().verdict() == Verdict.NO_PM_PAYS);
        var plan = new Plan(
                asset.id(),
                nextRevision(before),
                now,
                Plan.Status.PLANNED,
                asset.classId(),
                asset.classVersion(),
                PublicName.of(spec.policy().getClass()),
                spec.usageUnit(),
                spec.currency(),
                spec.zone(),
                asset.usage(),
                byRule ? Verdict.FIXED : advice.answer().verdict(),
                action.stream().toList(),
                advice.answer().interval(),
                advice.costRate(),
                advice.baselineCostRate(),
                flags(asset, outlook),
                new Explanation(asset, spec, outlook, advice).of(action, kept, cause));
        Optional<Instant> reviewAt = Stream.concat(
                        outlook.turningPoints(), action.stream().flatMap(next::turningPoints))
                .filter(now::isBefore)
                .min(Instant::compareTo);
        return new Published(plan, basis, reviewAt.orElse(null));
    }

    private static Plan empty(
            TrackedAsset asset,
            ClassSpec spec,
            Optional<Published> before,
            Plan.Status status,
            String reason,
            Instant now) {
        return new Plan(
                asset.id(),
                nextRevision(before),
                now,
                status,
                asset.classId(),
                asset.classVersion(),
                PublicName.of(spec.policy().getClass()),
                spec.usageUnit(),
                spec.currency(),
                spec.zone(),
                asset.usage(),
                null,
                List.of(),
                null,
                null,
                null,
                List.of(),
                reason);
    }

    private static long nextRevision(Optional<Published> before) {
        return before.map(it -> it.plan().revision()).orElse(0L) + 1;
    }

    private static List<Plan.Flag> flags(TrackedAsset asset, Outlook outlook) {
        return Arrays.stream(Plan.Flag.values())
                .filter(flag -> switch (flag) {
                    case SILENT -> outlook.silent();
                    case METER_DOUBTED -> asset.doubtedMeters() > 0;
                    case BOOKING_MISSED -> outlook.missedBooking();
                })
                .toList();
    }

    private static boolean isNews(Plan old, Plan fresh) {
        return old.status() != fresh.status()
                || old.verdict() != fresh.verdict()
                || !old.classId().equals(fresh.classId())
                || old.classVersion() != fresh.classVersion()
                || !old.flags().equals(fresh.flags())
                || differ(old.costRate(), fresh.costRate(), (was, is) -> Math.abs(is - was) > NEWS_IN_COST * was)
                || differ(old.nextAction().orElse(null), fresh.nextAction().orElse(null), Planning::isNews);
    }

    private static boolean isNews(PlannedAction old, PlannedAction fresh) {
        return old.kind() != fresh.kind()
                || old.overdue() != fresh.overdue()
                || old.setBy() != fresh.setBy()
                || old.onSite() != fresh.onSite()
                || !Objects.equals(old.dueUsage(), fresh.dueUsage())
                || !Objects.equals(old.dueMeter(), fresh.dueMeter())
                || differ(old.dueAt(), fresh.dueAt(), (was, is) -> Math.abs(Days.between(was, is)) > NEWS_IN_DAYS);
    }

    private static <T> boolean differ(@Nullable T old, @Nullable T fresh, BiPredicate<T, T> test) {
        if (old == null || fresh == null) {
            return !Objects.equals(old, fresh);
        }
        return test.test(old, fresh);
    }
}
