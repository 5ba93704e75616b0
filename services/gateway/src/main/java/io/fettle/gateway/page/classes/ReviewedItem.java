package io.fettle.gateway.page.classes;

import io.fettle.common.text.Figures;
import io.fettle.domain.review.Review;
import io.fettle.gateway.page.Shown;
import java.util.List;
import java.util.stream.IntStream;

/** One item of a review, as its page shows it. */
public record ReviewedItem(Review.Item it) {
    /** So many lines of advice fit on a printed page. */
    private static final int MOST_LINES = 8;

    public String look() {
        return switch (it.verdict()) {
            case SAVES -> "good";
            case COSTS_MORE -> "bad";
            case SAME, TOO_CLOSE, CANNOT_TELL -> "";
        };
    }

    public String paid(double amount, String currency) {
        return it.observed().paid() == 0 && it.observed().unpriced() > 0
                ? "Not recorded"
                : Shown.money(amount, currency);
    }

    /** A mean count. */
    public String whole(double count) {
        return Figures.number(Math.rint(count));
    }

    /** The first, the last, and some between, of those that differ from the one before. */
    public List<Review.Advised> advice() {
        List<Review.Advised> all = it.advice();
        List<Review.Advised> changes = IntStream.range(0, all.size())
                .filter(i ->
                        i == 0 || !all.get(i).advice().equals(all.get(i - 1).advice()))
                .mapToObj(all::get)
                .toList();
        return changes.size() <= MOST_LINES
                ? changes
                : IntStream.range(0, MOST_LINES)
                        .mapToObj(i -> changes.get(i * (changes.size() - 1) / (MOST_LINES - 1)))
                        .toList();
    }
}
