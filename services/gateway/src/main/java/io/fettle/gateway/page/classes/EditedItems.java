package io.fettle.gateway.page.classes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.model.InvalidField;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The items that a class's form leaves it with, each with an id, and with ids for the names that it includes. */
final class EditedItems {
    private final List<ItemFields> rows;
    private final List<ObjectNode> documents;
    private final NameIndex names;

    /**
     * @param stored the items that the form was opened on
     * @param earlier those of earlier versions. A new row takes the free id of any item of its name
     */
    EditedItems(List<ItemFields> rows, List<ItemSpec> stored, List<ItemSpec> earlier) {
        this.rows = rows;
        documents = rows.stream().map(EditedItems::document).toList();
        giveIds(Stream.concat(stored.stream(), earlier.stream()).toList());
        names = new NameIndex(IntStream.range(0, rows.size())
                .mapToObj(row -> entry(rows.get(row), documents.get(row)))
                .toList());
        NameIndex before = NameIndex.of(stored);
        for (int row = rows.size() - 1; row >= 0; row--) {
            requireOwnName(rows.get(row));
        }
        for (int row = 0; row < rows.size(); row++) {
            resolveIncludes(rows.get(row), documents.get(row), before);
        }
    }

    List<ItemFields> rows() {
        return rows;
    }

    /** One for each row. */
    List<ObjectNode> documents() {
        return documents;
    }

    NameIndex names() {
        return names;
    }

    /** An item whose id is changed keeps the old one as a former id, so that its history follows. */
    private static ObjectNode document(ItemFields row) {
        ObjectNode json = row.edit()
                .apply(row.all().members(), row.stored().map(Json::tree).orElseGet(Json::object));
        if (row.value("name").isEmpty()) {
            throw new InvalidField(row.field("name"), "needs a name");
        }
        row.stored().map(ItemSpec::id).ifPresent(old -> {
            String id = json.path("id").asText(old);
            json.put("id", id);
            if (!id.equals(old)) {
                List<String> former = Stream.concat(texts(json, "formerIds").stream(), Stream.of(old))
                        .filter(it -> !it.equals(id))
                        .distinct()
                        .toList();
                former.forEach(json.putArray("formerIds")::add);
            }
        });
        return json;
    }

    private void giveIds(List<ItemSpec> earlier) {
        Set<String> taken = new HashSet<>();
        for (ObjectNode json : documents) {
            taken.add(json.path("id").asText());
            taken.addAll(texts(json, "formerIds"));
        }
        for (ObjectNode json : documents) {
            if (!json.has("id")) {
                String name = json.path("name").asText();
                String id = earlier.stream()
                        .filter(it -> NameIndex.isSame(it.label(), name) && !taken.contains(it.id()))
                        .map(ItemSpec::id)
                        .findFirst()
                        .orElseGet(() -> NameIndex.idFor(name, taken));
                json.put("id", id);
                taken.add(id);
            }
        }
    }

    private static NameIndex.Entry entry(ItemFields row, ObjectNode json) {
        return new NameIndex.Entry(
                json.path("id").asText(),
                texts(json, "formerIds"),
                row.title(),
                row.stored().map(ItemSpec::label).orElseGet(row::title));
    }

    /** The API lets two items share a name, so only a name that has been typed is refused. */
    private void requireOwnName(ItemFields row) {
        if (row.isChanged("name") && names.count(row.title()) > 1) {
            throw new InvalidField(row.field("name"), "uses the name " + Text.quoted(row.title()) + " a second time");
        }
    }

    private void resolveIncludes(ItemFields row, ObjectNode json, NameIndex before) {
        String field = row.field("includes");
        List<String> included = texts(json, "includes");
        if (!row.isChanged("includes")) {
            included.stream().filter(it -> !names.has(it)).findFirst().ifPresent(gone -> {
                throw new InvalidField(field, "names " + Text.quoted(before.nameOf(gone)) + ", which is being removed");
            });
        } else if (!included.isEmpty()) {
            ArrayNode ids = json.putArray("includes");
            included.stream().map(it -> names.idOf(field, it)).distinct().forEach(ids::add);
        }
    }

    private static List<String> texts(JsonNode json, String list) {
        return json.path(list).valueStream().map(JsonNode::asText).toList();
    }
}
