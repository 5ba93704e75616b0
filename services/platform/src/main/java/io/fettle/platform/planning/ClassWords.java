package io.fettle.platform.planning;

import io.fettle.model.policy.Words;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.text.Figures;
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
