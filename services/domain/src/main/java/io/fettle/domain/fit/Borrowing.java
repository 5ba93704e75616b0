package io.fettle.domain.fit;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who borrows from whom. A machine's own clock borrows from the lender's, and an item from the lender's item of the same id. */
public final class Borrowing {

    private static final String FIELD = "learning.borrowFrom";

    private Borrowing() {}

    /** The class that it names, whether or not it learns. */
    private static Optional<String> named(ClassSpec spec) {
        return Optional.ofNullable(spec.learning()).map(ClassSpec.Learning::borrowFrom);
    }

    /** Empty where the class that it names has no such item. */
    static Optional<AssetClass> lenderOf(AssetClass borrower, Catalog catalog) {
        return named(borrower.configured())
                .flatMap(catalog::find)
                .flatMap(lender -> lender.withItems()
                        .filter(it -> Objects.equals(it.itemId(), borrower.itemId()))
                        .findFirst());
    }

    /** What to say where it names a class, and gets no {@link Loan}. */
    static Optional<String> unanswered(AssetClass borrower) {
        return named(borrower.configured())
                .filter(it -> borrower.spec().learnsLifetime())
                .map(lender -> "Nothing is borrowed, since the class " + Text.quoted(lender) + " has no fitted law"
                        + (borrower.itemId() == null ? "." : " for this item."));
    }

    /** The ids of the classes and items that borrow from that one. */
    public static List<String> borrowersOf(AssetClass lender, Catalog catalog) {
        return linkedTo(lender.classId(), catalog)
                .filter(it -> Objects.equals(it.itemId(), lender.itemId()))
                .map(AssetClass::id)
                .toList();
    }

    /** The ids of the classes and items whose loan an edit of that class may give, change or take back. */
    public static List<String> touchedBy(String classId, Catalog catalog) {
        Stream<AssetClass> own = catalog.get(classId)
                .withItems()
                .filter(it -> it.versions().stream()
                        .anyMatch(version -> named(version.spec()).isPresent()));
        return Stream.concat(own, linkedTo(classId, catalog))
                .map(AssetClass::id)
                .toList();
    }

    /** The classes and items that name that class. */
    private static Stream<AssetClass> linkedTo(String classId, Catalog catalog) {
        return catalog.classes().values().stream()
                .flatMap(AssetClass::withItems)
                .filter(it -> named(it.configured()).equals(Optional.of(classId)));
    }

    /**
     * @param catalog with the class as it is to be
     * @throws InvalidField if it could not borrow as it says, or no longer lend to a class that names it
     */
    public static void check(String classId, Catalog catalog) {
        AssetClass edited = catalog.get(classId);
        edited.withItems()
                .forEach(clock -> named(clock.configured())
                        .flatMap(lender -> problem(clock, lender, catalog))
                        .ifPresent(problem -> {
                            throw new InvalidField(fieldOf(clock, edited.configured()), problem);
                        }));
        linkedTo(classId, catalog)
                .forEach(borrower -> lenderOf(borrower, catalog)
                        .filter(lender -> differInUnit(borrower, lender))
                        .ifPresent(lender -> {
                            throw new InvalidField(
                                    lender.itemId() == null ? "usageUnit" : "items",
                                    "must count " + unitOf(borrower) + ", since the class " + borrower.quotedName()
                                            + " borrows from it");
                        }));
    }

    private static Optional<String> problem(AssetClass clock, String lenderId, Catalog catalog) {
        String names = "names " + Text.quoted(lenderId);
        if (lenderId.equals(clock.classId())) {
            return Optional.of(names + ", which is this class itself");
        }
        if (!catalog.classes().containsKey(lenderId)) {
            Set<String> others = new TreeSet<>(catalog.classes().keySet());
            others.remove(clock.classId());
            return Optional.of(names + ", which is no class; " + Spelling.hint(lenderId, others));
        }
        return lenderOf(clock, catalog)
                .filter(lender -> differInUnit(clock, lender))
                .map(lender ->
                        names + ", " + (clock.itemId() == null ? "which" : "whose item " + Text.quoted(clock.itemId()))
                                + " counts " + unitOf(lender) + " and not " + unitOf(clock))
                .or(() -> circle(clock, catalog).map(way -> names + ", which would make a circle: " + way));
    }

    private static Optional<String> circle(AssetClass clock, Catalog catalog) {
        Set<String> passed = new LinkedHashSet<>();
        Optional<AssetClass> next = Optional.of(clock);
        while (next.isPresent() && passed.add(Text.quoted(next.get().classId()))) {
            next = lenderOf(next.get(), catalog);
        }
        return next.map(
                again -> String.join(" borrows from ", passed) + " borrows from " + Text.quoted(again.classId()));
    }

    private static String fieldOf(AssetClass clock, ClassSpec owner) {
        return IntStream.range(0, owner.allItems().size())
                .filter(i -> owner.allItems().get(i).id().equals(clock.itemId())
                        && owner.allItems().get(i).learning() != null)
                .mapToObj(i -> "items[" + i + "]." + FIELD)
                .findFirst()
                .orElse(FIELD);
    }

    private static boolean differInUnit(AssetClass one, AssetClass other) {
        return one.spec().usageUnit() != other.spec().usageUnit();
    }

    private static String unitOf(AssetClass clock) {
        return PublicName.of(clock.spec().usageUnit());
    }
}
