package io.fettle.gateway.page.feeds;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.FeedTrial;
import io.fettle.feeds.spec.Source;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads the editor's form. Its fields have the API's paths for names, and go through JSON, so both check alike. */
record FeedForm(PageForm form) {
    static final String METERS = "source.mapping.meters";

    static final String FULL_LOADS = "source.fullLoads";
    static final String HEADERS = "headers";
    private static final List<String> SECRETS = List.of("secret", "clientSecret");
    private static final int MOST_ROWS = 20;

    FeedKind kind() {
        return form.need("source.type", FeedKind.class);
    }

    String signals() {
        return kind().isMapped() ? "source.mapping.signals" : "source.signals";
    }

    FeedSpec spec(boolean enabled) {
        ObjectNode json = Json.object().put("enabled", enabled);
        json.set("source", source());
        SECRETS.stream().filter(it -> !form.value(it).isEmpty()).forEach(it -> json.put(it, form.value(it)));
        if (kind() == FeedKind.AEMP) {
            rows(HEADERS).stream()
                    .map(row -> texts(row, "name", "value"))
                    .filter(it -> !it.isEmpty())
                    .forEach(json.putArray(HEADERS)::add);
        }
        return FeedSpec.read(json);
    }

    /** Whether one was typed, which the page does not send back. */
    boolean hasSecret() {
        return Stream.concat(SECRETS.stream(), rows(HEADERS).stream().map(it -> it + ".value"))
                .anyMatch(it -> !form.value(it).isEmpty());
    }

    /** A mapping can be tried before its server is known. */
    FeedTrial trial() {
        Source source;
        try {
            source = Json.read(
                    switch (kind()) {
                        case AEMP, TRACCAR -> source();
                        default -> Json.object().put("type", "webhook").set("mapping", mapping());
                    },
                    Source.class);
        } catch (InvalidField invalid) {
            throw invalid.field().startsWith("source") ? invalid : invalid.within("source");
        }
        return new FeedTrial(
                null,
                source,
                form.needText("sample"),
                form.text("sampleTopic").orElse(null),
                form.text("sampleKey").orElse(null));
    }

    /** The names of a list's rows: up to the last that is filled in, and one more. */
    List<String> rows(String list) {
        return IntStream.range(0, Math.min(mostIn(list), filled(list) + 1))
                .mapToObj(row -> list + "[" + row + "]")
                .toList();
    }

    private ObjectNode source() {
        FeedKind kind = kind();
        ObjectNode source = texts(
                "source",
                "type",
                "url",
                "accept",
                "faultsUrl",
                "topic",
                "servers",
                "group",
                "user",
                "clientId",
                "certificate",
                "distance");
        form.whole("source.everyMinutes").ifPresent(it -> source.put("everyMinutes", it));
        form.whole("source.faultsEveryMinutes").ifPresent(it -> source.put("faultsEveryMinutes", it));
        for (String row : rows(FULL_LOADS)) {
            form.text(row + ".model")
                    .ifPresent(model -> source.withArrayProperty("fullLoads")
                            .addObject()
                            .put("model", model)
                            .put("litresPerHour", form.need(row + ".litresPerHour", form::number)));
        }
        tick(source, "source", "tls");
        if (source.has("user")) {
            source.setAll(texts("source", "mechanism"));
        }
        form.text("source.auth.type").ifPresent(type -> source.set("auth", auth(type)));
        form.text("source.failureAlarms")
                .ifPresent(alarms ->
                        Stream.of(StringUtils.split(alarms, ", \r\n")).forEach(source.putArray("failureAlarms")::add));
        if (kind.isMapped()) {
            source.set("mapping", mapping());
        } else {
            list(source, signals(), "field", "signal");
        }
        return source;
    }

    /** The form shows the fields of every way to sign in, and only those of the chosen one count. */
    private ObjectNode auth(String type) {
        return switch (type) {
            case "basic" -> texts("source.auth", "type", "user");
            case "bare-token" -> texts("source.auth", "type", "tokenUrl", "user");
            case "password" -> auth("client-credentials").setAll(texts("source.auth", "user"));
            case "client-credentials", "refresh-token" ->
                tick(texts("source.auth", "type", "tokenUrl", "clientId", "scope"), "source.auth", "inBody");
            default -> texts("source.auth", "type");
        };
    }

    private ObjectNode mapping() {
        ObjectNode mapping = texts("source.mapping", "items", "device", "name", "time", "timeZone");
        list(mapping, METERS, "field", "unit", "unitField", "meterId");
        list(mapping, signals(), "field", "signal");
        ObjectNode faults = texts("source.mapping.faults", "list", "code", "fmi", "description", "active");
        if (!faults.isEmpty()) {
            mapping.set("faults", faults);
        }
        tick(mapping, "source.mapping", "signalsTogether");
        return tick(mapping, "source.mapping", "skipOthers");
    }

    /** A row whose path is blank is left out. */
    private void list(ObjectNode parent, String list, String... fields) {
        List<ObjectNode> rows = rows(list).stream()
                .map(row -> texts(row, fields))
                .filter(it -> it.has("field"))
                .toList();
        if (!rows.isEmpty()) {
            parent.putArray(StringUtils.substringAfterLast(list, '.')).addAll(rows);
        }
    }

    private static int mostIn(String list) {
        return list.equals(FULL_LOADS) ? Aemp.MOST_MODELS : MOST_ROWS;
    }

    /** The field that a row is blank without. */
    private static String keyOf(String list) {
        return switch (list) {
            case FULL_LOADS -> "model";
            case HEADERS -> "name";
            default -> "field";
        };
    }

    private int filled(String list) {
        return IntStream.range(0, mostIn(list))
                        .filter(row ->
                                form.text(list + "[" + row + "]." + keyOf(list)).isPresent())
                        .max()
                        .orElse(-1)
                + 1;
    }

    private ObjectNode texts(String group, String... fields) {
        ObjectNode json = Json.object();
        Stream.of(fields).forEach(field -> form.text(group + "." + field).ifPresent(text -> json.put(field, text)));
        return json;
    }

    private ObjectNode tick(ObjectNode json, String group, String field) {
        return form.value(group + "." + field).equals("true") ? json.put(field, true) : json;
    }
}
