package io.fettle.model.policy;

/** Writes a class's quantities for people. */
public interface Words {
    String usage(double amount);

    String money(double amount);

    String number(double value);

    /** A cost for each unit of usage. */
    String rate(double amount);

    default String percent(double share) {
        return number(100 * share) + "%";
    }
}
