package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.policy.Words;
import java.time.Instant;
import java.time.LocalDate;

/** Quantities in a class's unit and currency. */
record ClassWords(ClassSpec spec) implements Words {
    @Override
    public String usage(double amount) {
        return spec.usageUnit().of(amount);
    }

    @Override
    public String money(double amount) {
        return Figures.number(amount) + " " + spec.currency();
    }

    @Override
    public String number(double value) {
        return Figures.number(value);
    }

    @Override
    public String rate(double amount) {
        return money(amount) + " per " + spec.usageUnit().singular();
    }

    String day(Instant time) {
        return LocalDate.ofInstant(time, spec.zone()).toString();
    }
}
