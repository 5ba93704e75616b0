package io.fettle.gateway.page.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a person has changed in a form. The rest of the stored document is kept exactly, even where a control could not show it so.
 *
 * @param opened the stored document, as the form first showed it
 * @param form as it is now
 */
public record RecordEdit(PageForm opened, PageForm form) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** The fields of the stored object that those inputs stand for, with the changes made. */
    public ObjectNode apply(List<Input> inputs, JsonNode stored) {
        ObjectNode json = Json.object();
        inputs.forEach(input -> value(input, stored.path(input.key())).ifPresent(it -> json.set(input.key(), it)));
        return json;
    }

    /** Asks about the changed numbers that may have been typed with a point for their thousands. */
    public void confirmNumbers(List<Input> inputs) {
        var doubts = new Doubts(form, Optional.empty());
        inputs.stream()
                .flatMap(Input::withMembers)
                .filter(it -> it.control().equals("number") && isChanged(it))
                .forEach(it -> doubts.number(it.name()));
        doubts.confirm();
    }

    public boolean isChanged(Input input) {
        return switch (input.kind()) {
            case GROUP, VARIANT -> input.members().stream().anyMatch(this::isChanged);
            case ROWS ->
                input.members().stream().anyMatch(row -> (isFilled(row) || isFilled(row, opened)) && isChanged(row));
            default -> !asSent(input, opened).equals(asSent(input, form));
        };
    }

    /** Whether anything is typed in it. A list of options always sends one, so that does not count. */
    public boolean isFilled(Input input) {
        return isFilled(input, form);
    }

    /**
     * The control for a path in the document, or else the nearest group. Their names differ where a blank row has been left out.
     *
     * @param path from the object that the inputs stand for
     */
    public Optional<Input> inputAt(List<Input> inputs, String path) {
        String[] steps = path.split("\\.", 2);
        String[] step = steps[0].split("[\\[\\]]", -1);
        return inputs.stream()
                .filter(it -> it.key().equals(step[0]))
                .findFirst()
                .map(it -> step.length == 1
                        ? it
                        : it.members().stream()
                                .filter(this::isFilled)
                                .skip(Integer.parseInt(step[1]))
                                .findFirst()
                                .orElse(it))
                .map(it ->
                        steps.length == 1 ? it : inputAt(it.members(), steps[1]).orElse(it));
    }

    private static boolean isFilled(Input input, PageForm values) {
        return input.withMembers()
                .anyMatch(it -> it.options() == null && values.text(it.name()).isPresent());
    }

    /** A browser drops the line breaks of a one-line control, and rewrites those of any other. */
    private static String asSent(Input input, PageForm values) {
        return values.value(input.name())
                .replaceAll("\r\n|\r|\n", input.kind() == Input.Kind.LINES ? "\n" : "")
                .strip();
    }

    /** What is left blank is absent, and so is a group of which all is. */
    private Optional<? extends JsonNode> value(Input input, JsonNode stored) {
        if (!stored.isMissingNode() && !isChanged(input)) {
            return Optional.of(stored);
        }
        String name = input.name();
        return switch (input.kind()) {
            // Text that only stood in for an absent value, such as an id for a name, is not stored.
            case TEXT -> form.text(name).filter(it -> isChanged(input)).map(NODES::textNode);
            case CHOICE -> form.id(name).map(NODES::textNode);
            case NUMBER -> form.number(name).map(it -> NODES.numberNode(it.doubleValue()));
            case WHOLE -> form.whole(name).map(it -> NODES.numberNode(it.intValue()));
            case HOURS ->
                form.number(name)
                        .map(hours -> NODES.textNode(
                                Duration.ofSeconds(Math.round(3600 * hours)).toString()));
            case YES_OR_NO, TICK -> form.text(name).map(it -> NODES.booleanNode(it.equals("true")));
            case LINES ->
                list(form.value(name)
                        .lines()
                        .map(String::strip)
                        .filter(it -> !it.isEmpty())
                        .map(NODES::textNode));
            case TIMES ->
                list(Stream.of(form.value(name).split("[\\s,;–-]+"))
                        .filter(it -> !it.isEmpty())
                        .map(NODES::textNode));
            case ROWS ->
                list(IntStream.range(0, input.members().size())
                        .filter(row -> isFilled(input.members().get(row)))
                        .boxed()
                        .flatMap(row -> value(input.members().get(row), stored.path(row)).stream()));
            case GROUP, VARIANT ->
                Optional.of(apply(input.members(), stored)).filter(it -> input.required() || !it.isEmpty());
        };
    }

    private static Optional<JsonNode> list(Stream<? extends JsonNode> items) {
        return Optional.<JsonNode>of(NODES.arrayNode().addAll(items.toList())).filter(it -> !it.isEmpty());
    }
}
