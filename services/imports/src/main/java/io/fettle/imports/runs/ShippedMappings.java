package io.fettle.imports.runs;

import static java.util.Objects.requireNonNull;

import io.fettle.common.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The mappings for other systems' exports that Fettle comes with. One that a user saves under the same name takes its place. */
public final class ShippedMappings {
    private static final List<Mappings.Saved> ALL = read();

    private record Listing(List<Mappings.Saved> mappings) {}

    private ShippedMappings() {}

    public static List<Mappings.Saved> all() {
        return ALL;
    }

    private static List<Mappings.Saved> read() {
        try (InputStream in = requireNonNull(ShippedMappings.class.getResourceAsStream("/import-mappings.json"))) {
            return Json.read(Json.parse(in.readAllBytes()), Listing.class).mappings();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
