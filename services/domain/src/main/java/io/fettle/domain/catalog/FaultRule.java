package io.fettle.domain.catalog;

/** What is done about the fault codes that match. */
public record FaultRule(String code, Action action) {
    public enum Action {
        IGNORE,
        NOTE,
        ORDER,
        DOWN
    }
}
