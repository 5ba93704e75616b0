package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.event.JobKind;
import io.fettle.model.policy.Costs;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class with all of its versions, oldest first and numbered from 1, and every fit that it has used.
 *
 * @param fit the number of the one in use
 * @param pinned whether a planner has chosen that one, so that no refit takes its place
 * @param spec the latest version, with that fit's law and the actual costs that it follows
 * @param items by id, each item that it has ever had, as a class of its own with the same version numbers
 * @param programme that of the latest version
 * @param actualCosts those that it has taken up from its bills. They count while it follows them
 */
public record AssetClass(
        String id,
        List<Version> versions,
        Map<Integer, FittedLaw> fittedLaws,
        @Nullable Integer fit,
        boolean pinned,
        ClassSpec spec,
        Map<String, AssetClass> items,
        Programme programme,
        Costs actualCosts) {
    /** Parts a class's id from an item's, in the id of that item as a class. No id can hold it. */
    public static final String ITEM_MARK = "\u001f";

    public record Version(Instant createdAt, ClassSpec spec) {}

    public static String idOf(String classId, @Nullable String itemId) {
        return itemId == null ? classId : classId + ITEM_MARK + itemId;
    }

    static AssetClass of(String id, Version first) {
        return new AssetClass(
                        id, List.of(), Map.of(), null, false, first.spec(), Map.of(), Programme.NONE, Costs.UNKNOWN)
                .with(first, 1);
    }

    /** Its own id, or for an item that of its class. */
    public String classId() {
        return classIdOf(id);
    }

    public static String classIdOf(String id) {
        return id.split(ITEM_MARK, -1)[0];
    }

    /** Absent unless it is an item. */
    public @Nullable String itemId() {
        return id.contains(ITEM_MARK) ? id.substring(id.indexOf(ITEM_MARK) + 1) : null;
    }

    /** For a log. */
    public String quotedName() {
        String item = itemId();
        return Text.quoted(classId()) + (item == null ? "" : ", item " + Text.quoted(item));
    }

    /** One of the items of its programme. */
    public AssetClass item(ItemSpec item) {
        return requireNonNull(items.get(item.id()));
    }

    /** Its present items that have no failure law, given or fitted, and so are forecast with no failures. */
    public Stream<ItemSpec> lawlessItems() {
        return spec.allItems().stream().filter(it -> item(it).spec().lifetime() == null);
    }

    /** The price of a job on that item, or on the machine's own clock. Empty where it has none. */
    public Optional<Double> priceOf(@Nullable String item, JobKind kind) {
        return (item == null ? Optional.of(this) : programme.one(item).map(it -> item(it.item())))
                .flatMap(it -> it.spec().priceOf(kind));
    }

    /** Itself, and each of its present items. */
    public Stream<AssetClass> withItems() {
        return Stream.concat(Stream.of(this), spec.allItems().stream().map(this::item));
    }

    /** @param number the version's. An item's first version stands for those from before it was added */
    AssetClass with(Version next, int number) {
        Map<String, AssetClass> all = new HashMap<>(items);
        for (ItemSpec item : next.spec().allItems()) {
            var own = new Version(next.createdAt(), next.spec().of(item));
            AssetClass known = items.get(item.id());
            all.put(item.id(), (known == null ? of(idOf(id, item.id()), own) : known).with(own, number));
        }
        return new AssetClass(
                id,
                Stream.concat(versions.stream(), Collections.nCopies(number - version(), next).stream())
                        .toList(),
                fittedLaws,
                fit,
                pinned,
                withFit(next.spec(), fit),
                Map.copyOf(all),
                Programme.of(next.spec().allItems()),
                actualCosts);
    }

    AssetClass withItem(AssetClass item) {
        Map<String, AssetClass> all = new HashMap<>(items);
        all.put(requireNonNull(item.itemId()), item);
        return new AssetClass(id, versions, fittedLaws, fit, pinned, spec, Map.copyOf(all), programme, actualCosts);
    }

    /** As it was at one of its versions, but under its present fits. */
    AssetClass atVersion(int number) {
        if (number >= version()) {
            return this;
        }
        ClassSpec then = spec(number, fit);
        Map<String, AssetClass> all = new HashMap<>();
        items.forEach((itemId, item) -> all.put(itemId, item.atVersion(number)));
        return new AssetClass(
                id,
                versions.subList(0, number),
                fittedLaws,
                fit,
                pinned,
                then,
                all,
                Programme.of(then.allItems()),
                actualCosts);
    }

    /** This class once it has taken up that fit, or none. */
    public AssetClass using(Optional<FittedLaw> fittedLaw, boolean pin) {
        Map<Integer, FittedLaw> all = new HashMap<>(fittedLaws);
        fittedLaw.ifPresent(it -> all.put(it.number(), it));
        return new AssetClass(
                id,
                versions,
                Map.copyOf(all),
                fittedLaw.map(FittedLaw::number).orElse(null),
                pin,
                priced(fittedLaw.map(it -> it.appliedTo(configured())).orElse(configured())),
                items,
                programme,
                actualCosts);
    }

    /** This class once it has taken up those actual costs. */
    public AssetClass following(Costs actual) {
        return new AssetClass(id, versions, fittedLaws, fit, pinned, spec, items, programme, actual)
                .using(fittedLaw(fit), pinned);
    }

    public int version() {
        return versions.size();
    }

    /** The latest version, as the planner wrote it. */
    public ClassSpec configured() {
        return versions.get(version() - 1).spec();
    }

    /** The same, at the actual costs that it follows. */
    public ClassSpec unfitted() {
        return priced(configured());
    }

    public ClassSpec spec(int version, @Nullable Integer number) {
        return version == version() && Objects.equals(number, fit)
                ? spec
                : withFit(versions.get(version - 1).spec(), number);
    }

    /** The version in force at that time, without any fit. History before the first version uses the first. */
    public ClassSpec specAt(Instant time) {
        int index = version() - 1;
        while (index > 0 && versions.get(index).createdAt().isAfter(time)) {
            index--;
        }
        return versions.get(index).spec();
    }

    /** Whether a hire that ends then is followed by a check. Those from over a week before the class was made are history. */
    public boolean checksReturnAt(Instant time) {
        return spec.returnCheck() != null
                && specAt(time).returnCheck() != null
                && time.isAfter(Days.after(versions.get(0).createdAt(), -7));
    }

    public Optional<FittedLaw> fittedLaw(@Nullable Integer number) {
        return Optional.ofNullable(number).map(fittedLaws::get);
    }

    /** Whether a refit could change anything. */
    public boolean learns() {
        return spec.learnsLifetime() || spec.learnsRisk() || fit != null;
    }

    /** The k of its risk factors. There is none until the class has learned from a failure. */
    public Optional<Double> riskShape() {
        return fittedLaw(fit)
                .filter(it -> spec.learnsRisk())
                .flatMap(it -> spec.givenRiskShape().or(() -> Optional.ofNullable(it.riskShape())));
    }

    private ClassSpec withFit(ClassSpec configured, @Nullable Integer number) {
        return priced(fittedLaw(number).map(it -> it.appliedTo(configured)).orElse(configured));
    }

    private ClassSpec priced(ClassSpec typed) {
        return typed.followsActualCosts() && !actualCosts.equals(Costs.UNKNOWN)
                ? typed.with(actualCosts.or(typed.costs()))
                : typed;
    }
}
