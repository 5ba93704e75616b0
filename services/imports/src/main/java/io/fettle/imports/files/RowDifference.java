package io.fettle.imports.files;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.model.PublicName;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowGist;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a row of a file differs from a stored one of its family, and whether it is that one all the same. */
final class RowDifference {
    /**
     * What is known of the file as a whole.
     *
     * @param read the fields that it has columns for
     * @param hasLines whether one order number may stand on several of its rows
     * @param mended whether it holds the rows that an import refused
     */
    record Traits(Set<Field> read, boolean hasLines, boolean passesOverMeter, boolean mended) {}

    enum Verdict {
        SAME,
        CHANGED,
        OTHER
    }

    private final RowEvent fact;
    private final RowGist gist;
    private final RowAnswer.Stored stored;
    private final Traits file;
    private final Set<Field> contradicted = EnumSet.noneOf(Field.class);
    private final Set<Field> gained = EnumSet.noneOf(Field.class);
    private final Set<Field> lost = EnumSet.noneOf(Field.class);
    private final List<String> words = new ArrayList<>();

    RowDifference(RowEvent fact, RowGist gist, RowAnswer.Stored stored, Traits file) {
        this.fact = fact;
        this.gist = gist;
        this.stored = stored;
        this.file = file;
        RowGist was = stored.gist();
        compare(Field.ASSET, stored.assetId(), fact.assetId(), Text::quoted);
        if (fact.when() != null) {
            compare(Field.DATE, stored.time(), fact.time(), it -> Figures.local(it, fact.zone()));
        }
        compare(Field.EVENT, was.kind(), gist.kind(), it -> it);
        compare(Field.METER, was.meter(), gist.meter(), Figures::plain);
        compare(Field.COST, was.cost(), gist.cost(), Figures::plain);
        compare(Field.DESCRIPTION, was.description(), gist.description(), it -> "");
        compare(Field.AGE, was.rest(), gist.rest(), it -> "");
        if (file.read().contains(Field.CAUSE)) {
            compare(Field.CAUSE, was.cause(), gist.cause(), PublicName::of);
        }
        if (file.read().contains(Field.PAYER)) {
            compare(Field.PAYER, was.payer(), gist.payer(), PublicName::of);
        }
    }

    private <T> void compare(Field field, @Nullable T before, @Nullable T after, Function<T, String> shown) {
        if (!Objects.equals(before, after)) {
            (before == null ? gained : after == null ? lost : contradicted).add(field);
            String from = before == null ? "none" : shown.apply(before);
            String to = after == null ? "none" : shown.apply(after);
            words.add((field == Field.AGE ? "its other values" : PublicName.of(field))
                    + (from.isEmpty() || to.isEmpty() ? "" : " from " + from + " to " + to));
        }
    }

    RowAnswer.Stored stored() {
        return stored;
    }

    /** Such as "cost from 1250 to 1520". */
    String inWords() {
        return String.join(", ", words);
    }

    boolean contradicts() {
        return !contradicted.isEmpty();
    }

    boolean isNone() {
        return words.isEmpty();
    }

    /** Whether the cause or the payer differs, which are no part of a row's id. */
    boolean isInCircumstances() {
        return Stream.of(contradicted, gained, lost)
                .anyMatch(it -> it.contains(Field.CAUSE) || it.contains(Field.PAYER));
    }

    /** The likeliest has the least. */
    int weight() {
        return 3 * contradicted.size() + gained.size() + lost.size() + (sameItem() ? 0 : 1);
    }

    /**
     * @param order the row's
     * @param siblings how many stored rows of its family have that order number
     */
    Verdict verdict(@Nullable String order, long siblings) {
        if (fact.use() == RowEvent.Use.WITHDRAWN && fact.when() == null) {
            return order != null
                            && order.equals(stored.order())
                            && isOfThisSystem()
                            && !contradicted.contains(Field.ASSET)
                    ? Verdict.CHANGED
                    : Verdict.OTHER;
        }
        if (order != null && stored.order() != null) {
            return order.equals(stored.order()) ? byOrder(file.hasLines() || siblings > 1) : Verdict.OTHER;
        }
        boolean itemsClash = !sameItem() && fact.data().item() != null && stored.item() != null;
        return itemsClash || contradicted.contains(Field.ASSET) || contradicted.contains(Field.DATE)
                ? Verdict.OTHER
                : byMoment();
    }

    /** The lines of one order, and the orders of two systems with one number, are told apart by what else they have in common. */
    private Verdict byOrder(boolean lines) {
        if (isNone()) {
            return Verdict.SAME;
        }
        boolean sameTime = !contradicted.contains(Field.DATE);
        boolean alike;
        if (contradicted.contains(Field.ASSET)) {
            alike = isOfThisSystem() && !lines && (sameTime || sameText() || sameCost());
        } else if (lines) {
            alike = sameText()
                    || (sameTime && !contradicted.contains(Field.DESCRIPTION) && sameItem())
                    || (sameTime && sameCost());
        } else {
            alike = isOfThisSystem() || sameTime || sameText();
        }
        boolean sibling = file.mended() && stored.origin() == RowAnswer.Origin.LAST_ALIKE;
        return alike && !sibling ? Verdict.CHANGED : Verdict.OTHER;
    }

    /**
     * With no order number, a row of the same asset and time is the same one if it contradicts it in nothing, or in one thing where both came from one system.
     * A row that only says less changes nothing, unless it comes from that system.
     */
    private Verdict byMoment() {
        if (isNone()) {
            return Verdict.SAME;
        }
        if (file.mended() && stored.origin() == RowAnswer.Origin.LAST_ALIKE) {
            return Verdict.OTHER;
        }
        boolean unknown = stored.origin() == RowAnswer.Origin.UNKNOWN;
        boolean keepsAll = lost.isEmpty()
                || isOfThisSystem()
                || (unknown && file.passesOverMeter() && lost.equals(Set.of(Field.METER)));
        Set<Field> clashes = EnumSet.copyOf(contradicted);
        clashes.removeAll(Set.of(Field.CAUSE, Field.PAYER));
        if (clashes.isEmpty()) {
            return keepsAll
                    ? Verdict.CHANGED
                    : gained.isEmpty() && contradicted.isEmpty() ? Verdict.SAME : Verdict.OTHER;
        }
        boolean likely = clashes.size() == 1
                && keepsAll
                && (isOfThisSystem() || unknown)
                && (!clashes.contains(Field.DESCRIPTION) || (sameCost() && isOfThisSystem()))
                && (!clashes.contains(Field.EVENT) || (sameText() && isOfThisSystem()));
        return likely ? Verdict.CHANGED : Verdict.OTHER;
    }

    boolean isOfThisSystem() {
        return stored.origin() == RowAnswer.Origin.ALIKE || stored.origin() == RowAnswer.Origin.LAST_ALIKE;
    }

    private boolean sameText() {
        return gist.description() != null
                && gist.description().equals(stored.gist().description());
    }

    private boolean sameCost() {
        return gist.cost() != null
                && gist.cost() != 0
                && gist.cost().equals(stored.gist().cost());
    }

    private boolean sameItem() {
        return Objects.equals(fact.data().item(), stored.item());
    }
}
