package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.event.Event;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetractionChainsTest {
    private static Event.Key key(int number) {
        return new Event.Key("/test", "r" + number);
    }

    /** The definition itself, which ends because each names only one with a lower number. */
    private static boolean isRetracted(int number, int[] names) {
        return IntStream.range(0, names.length).anyMatch(other -> names[other] == number && !isRetracted(other, names));
    }

    @Test
    void oneIsRetractedWhileOneThatStandsNamesItWhateverTheirOrder() {
        for (int seed = 0; seed < 500; seed++) {
            var random = new Random(seed);
            int[] names = IntStream.range(0, 14)
                    .map(n -> random.nextInt(Math.max(-1, n - 4), n))
                    .toArray();
            List<Integer> order = IntStream.range(0, names.length).boxed().collect(Collectors.toList());
            Collections.shuffle(order, random);
            Map<Event.Key, Event.Key> targets = new LinkedHashMap<>();
            order.forEach(n -> targets.put(key(n), key(names[n])));

            assertThat(RetractionChains.retracted(targets))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(order.stream()
                            .filter(n -> isRetracted(n, names))
                            .map(RetractionChainsTest::key)
                            .toList());
        }
    }

    @Test
    void inACircleTheNewestStands() {
        Map<Event.Key, Event.Key> targets = new LinkedHashMap<>();
        targets.put(key(2), key(1));
        targets.put(key(1), key(2));
        assertThat(RetractionChains.retracted(targets)).containsExactly(key(1));
        targets.put(key(0), key(2));
        assertThat(RetractionChains.retracted(targets)).containsExactly(key(2));
    }

    @Test
    void aLongChainAlternates() {
        Map<Event.Key, Event.Key> targets = new LinkedHashMap<>();
        IntStream.range(0, 100_000).forEach(n -> targets.put(key(n), key(n - 1)));
        assertThat(RetractionChains.retracted(targets)).hasSize(50_000).contains(key(0));
    }
}
