package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.store.depot.DepotView;
import io.fettle.store.depot.Depots;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two people who save the same thing at once. */
class EditsIT {

    private final Rig rig = new Rig();

    @Test
    void aNewDepotThatSeveralDefineAtOnceIsOneOfTheirs() {
        Depots depots = rig.depots();
        ExecutorService people = Executors.newFixedThreadPool(3);
        try {
            for (int round = 0; round < 20; round++) {
                String id = "depot-" + round;
                List<CompletableFuture<DepotView>> saves = IntStream.rangeClosed(1, 3)
                        .mapToObj(bays -> Json.read(Documents.json("{'bays': " + bays + "}"), DepotSpec.class))
                        .map(spec -> CompletableFuture.supplyAsync(() -> depots.define(id, spec), people))
                        .toList();
                List<DepotView> saved =
                        saves.stream().map(CompletableFuture::join).toList();
                assertThat(depots.require(id)).isIn(saved);
            }
        } finally {
            people.shutdown();
        }
    }
}
