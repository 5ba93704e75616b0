package io.fettle.app.server;

import io.fettle.store.secret.SealedColumns;
import io.fettle.store.secret.Sealing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the stored secrets under the present key, and warns once of those that are in clear or cannot be opened. */
final class Sealer implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Sealer.class);

    private final SealedColumns columns;
    private String said = "";

    Sealer(SealedColumns columns) {
        this.columns = columns;
    }

    @Override
    public void run() {
        columns.sealAgain();
        Sealing now = columns.state();
        boolean atStake = now.clear() > 0 || !now.locked().isEmpty();
        String warning = now.needsAction() && atStake ? now.inWords() : "";
        if (!warning.isEmpty() && !warning.equals(said)) {
            LOG.warn("{}", warning);
        }
        said = warning;
    }
}
