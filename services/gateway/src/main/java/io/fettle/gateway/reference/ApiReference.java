package io.fettle.gateway.reference;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What the OpenAPI document says, by the first word of each route. */
public record ApiReference(String about, List<Group> groups) {
    public record Group(String name, List<Operation> operations) {}

    /** @param parts its parameters, the bodies that it takes, and its answers */
    public record Operation(String method, String path, String summary, String description, List<Part> parts) {}

    public record Part(String title, String description, List<SchemaRow> rows) {}

    public static ApiReference read() {
        SchemaNode api = SchemaNode.of(SchemaFiles.OPENAPI);
        Map<String, List<Operation>> groups = operations(api.get("paths"))
                .collect(Collectors.groupingBy(
                        it -> it.path().replaceFirst("^/(?:api/v1/|q/)?([^/]+).*", "$1"),
                        TreeMap::new,
                        Collectors.toList()));
        return new ApiReference(
                api.get("info").text("description"),
                Stream.concat(
                                groups.entrySet().stream().map(it -> new Group(it.getKey(), it.getValue())),
                                Stream.of(new Group(
                                        "What Fettle posts to you",
                                        operations(api.get("webhooks")).toList())))
                        .toList());
    }

    /** @throws NotFound if there is no such file */
    public static Part document(String file) {
        SchemaNode schema = SchemaNode.of(file);
        return new Part(
                StringUtils.defaultIfEmpty(schema.text("title"), file),
                schema.text("description"),
                SchemaRow.of("", false, schema).skip(1).toList());
    }

    private static Stream<Operation> operations(SchemaNode paths) {
        return paths.keys()
                .flatMap(path -> paths.get(path)
                        .keys()
                        .map(method -> operation(method, path, paths.get(path).get(method))));
    }

    private static Operation operation(String method, String path, SchemaNode it) {
        List<SchemaRow> parameters = it.each("parameters")
                .map(SchemaNode::resolved)
                .map(ApiReference::parameter)
                .toList();
        SchemaNode answers = it.get("responses");
        return new Operation(
                method.toUpperCase(Locale.ROOT),
                path,
                it.text("summary"),
                it.text("description"),
                Stream.of(
                                Stream.of(new Part("Parameters", "", parameters))
                                        .filter(part -> !parameters.isEmpty()),
                                body("Takes", it.get("requestBody")),
                                answers.keys()
                                        .flatMap(status -> body(
                                                status.equals("default") ? "Otherwise" : "Answers " + status,
                                                answers.get(status))))
                        .flatMap(parts -> parts)
                        .toList());
    }

    private static SchemaRow parameter(SchemaNode it) {
        return new SchemaRow(
                it.text("name") + " (" + it.text("in") + ")",
                it.json().path("required").booleanValue(),
                SchemaRow.of("", false, it.get("schema"))
                        .findFirst()
                        .orElseThrow()
                        .type(),
                null,
                it.text("description"));
    }

    /** A part for each of its media types, or one if it has no content. */
    private static Stream<Part> body(String title, SchemaNode written) {
        SchemaNode body = written.resolved();
        SchemaNode content = body.get("content");
        if (content.json().isEmpty()) {
            return Stream.of(new Part(title, body.text("description"), List.of()))
                    .filter(it -> !body.json().isEmpty());
        }
        return content.keys()
                .map(media -> new Part(
                        title + ": " + media,
                        body.text("description"),
                        SchemaRow.of("", false, content.get(media).get("schema"))
                                .filter(row -> !(row.name() + row.type()).isEmpty())
                                .toList()));
    }
}
