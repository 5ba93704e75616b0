package io.fettle.domain.fit;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.fitting.Belief;
import io.fettle.model.forecast.Projection;
import java.util.List;
import java.util.Optional;

/** What a class, or an item, gets from the class that it names in {@code learning.borrowFrom}. */
public record Loan(FittedLaw.Borrowed source, Belief belief, boolean countsOtherFailures) {

    /** Empty where it names none, or the lender plans with no fit. A law that the lender was only given is no evidence. */
    public static Optional<Loan> to(AssetClass borrower, Catalog catalog) {
        return Borrowing.lenderOf(borrower, catalog)
                .filter(lender -> lender.spec().learnsLifetime()
                        && lender.spec().usageUnit() == borrower.spec().usageUnit())
                .flatMap(lender -> lender.fittedLaw(lender.fit()).flatMap(fit -> of(fit, lender, borrower)));
    }

    private static Optional<Loan> of(FittedLaw fit, AssetClass lender, AssetClass borrower) {
        return Optional.ofNullable(fit.law())
                .map(law -> new Loan(
                        new FittedLaw.Borrowed(lender.classId(), fit.number(), fit.failures()),
                        Belief.borrowed(
                                law.lifetime(),
                                fit.errors().stream()
                                        .map(FittedLaw.Fitted::lifetime)
                                        .toList(),
                                Projection.NUDGE),
                        lender.spec().policy().ignoresMinorFailures()
                                != borrower.spec().policy().ignoresMinorFailures()));
    }

    /** @param own the failures that the borrower's fit has besides */
    List<String> inWords(int own) {
        String lender = Text.quoted(source.classId());
        String what = "It borrows from fit " + source.fit() + " of the class " + lender + ", which has "
                + Figures.count(source.failures(), "failure") + ". "
                + (own == 0
                        ? "With no failure of its own yet, it is that law, with wider ranges."
                        : "That counts as about ten failures at most, and less the more its own contradict it.");
        return countsOtherFailures
                ? List.of(
                        what,
                        "Only one of this class and " + lender
                                + " counts minor failures, so their laws may not be alike.")
                : List.of(what);
    }
}
