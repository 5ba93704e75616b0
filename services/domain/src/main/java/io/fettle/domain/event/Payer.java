package io.fettle.domain.event;

/** Who bears the cost of a failure or a job. */
public enum Payer {
    OWNER,
    LESSEE,
    WARRANTY,
    INSURER
}
