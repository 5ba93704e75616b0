package io.fettle.imports.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.model.InvalidField;
import io.fettle.store.catalog.ClassHistory;
import java.time.Instant;
import java.util.Optional;

/** A line of an export that is no event. */
public sealed interface ExportLine {
    int FORMAT = 1;

    record Begin(int format, Instant exportedAt) implements ExportLine {}

    record ClassLine(String id, ClassHistory history) implements ExportLine {
        public ClassLine {
            Text.requireId("id", id);
        }
    }

    record DepotLine(String id, DepotSpec depot) implements ExportLine {
        public DepotLine {
            Text.requireId("id", id);
        }
    }

    /** Shows that the export is whole. */
    record End(long events) implements ExportLine {}

    /** The record's fields, after one that says which it is. */
    static String write(ExportLine line) {
        return Json.write(Json.object()
                .put(
                        "fettle",
                        line instanceof Begin
                                ? "export"
                                : line instanceof ClassLine ? "class" : line instanceof DepotLine ? "depot" : "end")
                .setAll(Json.tree(line)));
    }

    /** Absent for an event. */
    static Optional<ExportLine> in(JsonNode json) {
        if (!(json instanceof ObjectNode fields) || !json.has("fettle") || json.has("specversion")) {
            return Optional.empty();
        }
        String kind = fields.remove("fettle").asText();
        return Optional.of(
                switch (kind) {
                    case "export" -> Json.readOwn(fields, Begin.class);
                    case "class" -> Json.read(fields, ClassLine.class);
                    case "depot" -> Json.read(fields, DepotLine.class);
                    case "end" -> Json.readOwn(fields, End.class);
                    default ->
                        throw new InvalidField(
                                "fettle", "must be export, class, depot or end, but is " + Text.quoted(kind));
                });
    }
}
