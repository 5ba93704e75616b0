package io.fettle.gateway.examples;

import static java.util.Objects.requireNonNull;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * An example of a class that ships with Fettle, to start one's own from. Its class is the resource {@code example-classes/<id>.json}.
 *
 * @param notice the warning that goes wherever it is shown
 */
public record ClassTemplate(String id, String name, String description, String notice, ClassSpec spec) {
    private static final String NOTICE =
            "This is an example. Its intervals, costs and failure laws are invented: check each against the maker's manual, your own prices and the law where you work.";

    private static final List<ClassTemplate> ALL = List.of(
            load(
                    "excavator",
                    "Excavator",
                    "20 tonnes, tracked. Four nested services by hours, a yearly inspection, a pump and two final drives."),
            load(
                    "generator",
                    "Generator",
                    "100 kVA, diesel. Three nested services by hours or months, a load test and a yearly electrical inspection."),
            load(
                    "lift",
                    "Lift",
                    "An electric scissor lift. Checks by hours or months, a six-monthly examination, batteries and two drive motors."),
            load(
                    "van",
                    "Van",
                    "3.5 tonnes, diesel. Services by kilometres, engine hours or months, a yearly test, brakes and tyres by axle."));

    /** By id. */
    public static List<ClassTemplate> all() {
        return ALL;
    }

    /** @throws NotFound if there is none */
    public static ClassTemplate require(String id) {
        return ALL.stream()
                .filter(it -> it.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new NotFound("There is no template " + Text.quoted(id) + "; "
                        + Spelling.hint(id, ALL.stream().map(ClassTemplate::id).toList())));
    }

    private static ClassTemplate load(String id, String name, String description) {
        try (InputStream file =
                requireNonNull(ClassTemplate.class.getResourceAsStream("/example-classes/" + id + ".json"))) {
            return new ClassTemplate(
                    id, name, description, NOTICE, Json.read(Json.parse(file.readAllBytes()), ClassSpec.class));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
