package io.fettle.store.asset;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.domain.asset.Step;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BinaryFormatTest {
    sealed interface Shape {}

    record Dot() implements Shape {}

    record Line(double length, List<String> labels) implements Shape {}

    record Drawing(int number, Instant at, Double scale, Step.Kind kind, List<Shape> shapes, Policy policy) {}

    record Renamed(int count, Instant at, Double scale, Step.Kind kind, List<Shape> shapes, Policy policy) {}

    private static final BinaryFormat<Drawing> PACKING = new BinaryFormat<>(Drawing.class);
    private static final Drawing DRAWING = new Drawing(
            -7,
            Instant.MIN,
            null,
            Step.Kind.PM,
            List.of(new Dot(), new Line(-0.0, List.of("", "Ü😀".repeat(9000)))),
            Json.readOwn("{\"type\": \"periodic\"}", Policy.class));

    @Test
    void aRecordComesBackAsItWas() {
        assertThat(PACKING.unpack(PACKING.pack(DRAWING))).contains(DRAWING);
    }

    @Test
    void bytesOfAnotherLayoutOrCutShortAreNotRead() {
        byte[] bytes = PACKING.pack(DRAWING);
        assertThat(new BinaryFormat<>(Renamed.class).unpack(bytes)).isEmpty();
        for (int length = 0; length < bytes.length; length += 1 + length / 20) {
            assertThat(PACKING.unpack(Arrays.copyOf(bytes, length))).isEmpty();
        }
    }
}
