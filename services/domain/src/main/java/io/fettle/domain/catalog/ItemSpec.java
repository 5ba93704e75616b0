package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec.Learning;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something on a machine that has a clock of its own: a service, an inspection or a part.
 *
 * @param meter the one that its ages count in; absent for the main one
 * @param includes the items that its job does too
 * @param positions each has a clock, and all share one law
 * @param mandatory whether the machine may not work while it is overdue or has failed
 * @param formerIds what events and files have called it before
 * @see ClassSpec for the other components
 */
public record ItemSpec(
        String id,
        @Nullable String name,
        @Nullable String meter,
        Policy policy,
        @Nullable Policy then,
        @Nullable Lifetime lifetime,
        @Nullable Costs costs,
        @Nullable ServiceLimits limits,
        @Nullable FixedInterval baseline,
        @Nullable Durations durations,
        @Nullable Tasks tasks,
        @Nullable List<String> includes,
        @Nullable List<String> positions,
        @Nullable Boolean mandatory,
        @Nullable RepairEffect repairEffect,
        @Nullable Double repairEffectiveness,
        @Nullable PmEffect pmEffect,
        @Nullable Learning learning,
        @Nullable List<String> formerIds,
        @Nullable ConditionSpec condition,
        @Nullable List<FaultRule> faultRules,
        @Nullable Boolean followActualCosts) {
    /** An item's id and a position then make an id together. */
    private static final int LONGEST = 99;

    private static final int MOST_NAMES = 100;

    public ItemSpec {
        requireName("id", id);
        Text.requireAtMost("name", name, Text.LONGEST_ID);
        Text.requireId("meter", meter);
        requireNames("positions", positions);
        requireNames("formerIds", formerIds);
        if (includes != null && includes.size() > Programme.MOST_CLOCKS) {
            throw new InvalidField("includes", "must name at most " + Programme.MOST_CLOCKS + " items");
        }
        requireSuits(meter, policy);
    }

    public void requireMeterSuits(Policy other) {
        requireSuits(meter, other);
    }

    private static void requireSuits(@Nullable String meter, Policy policy) {
        if (meter != null && policy.inForceAt(Double.MAX_VALUE).followsMissions()) {
            throw new InvalidField(
                    "meter", "must be left out under this policy, since missions are booked on the main one");
        }
    }

    /** An item with nothing but a policy. */
    public static ItemSpec plain(String id, Policy policy) {
        return new ItemSpec(
                id, null, null, policy, null, null, null, null, null, null, null, null, null, null, null, null, null,
                null, null, null, null, null);
    }

    /** It says so only where it differs from its class. */
    ItemSpec followingActualCosts(boolean follows, boolean classFollows) {
        return new ItemSpec(
                id,
                name,
                meter,
                policy,
                then,
                lifetime,
                costs,
                limits,
                baseline,
                durations,
                tasks,
                includes,
                positions,
                mandatory,
                repairEffect,
                repairEffectiveness,
                pmEffect,
                learning,
                formerIds,
                condition,
                faultRules,
                follows == classFollows ? null : Boolean.valueOf(follows));
    }

    public String meterId() {
        return requireNonNullElse(meter, MeterSpec.MAIN);
    }

    public String label() {
        return name == null || name.isBlank() ? id : name;
    }

    private static void requireNames(String field, @Nullable List<String> names) {
        if (names == null) {
            return;
        }
        if (names.size() > MOST_NAMES) {
            throw new InvalidField(field, "must be at most " + MOST_NAMES);
        }
        for (int i = 0; i < names.size(); i++) {
            requireName(field + "[" + i + "]", names.get(i));
            if (names.indexOf(names.get(i)) < i) {
                throw new InvalidField(field, "has " + Text.quoted(names.get(i)) + " twice");
            }
        }
    }

    private static void requireName(String field, String name) {
        Text.requireAtMost(field, name, LONGEST);
        Text.requireId(field, name);
        if (name.contains("/")) {
            throw new InvalidField(field, "must not hold a /, which parts an item from its position");
        }
    }
}
