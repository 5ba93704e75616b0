package io.fettle.feeds.read;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.text.Text;
import io.fettle.domain.feed.Message;
import io.fettle.model.InvalidField;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Where a value is in a message: {@code engine.hours} or {@code sensors[0].value} in the item, the same after
 * {@code $.} in the whole message, an RFC 6901 pointer in the item, or {@code @key}, {@code @topic} or {@code @topic[1]}.
 */
record FieldPath(String text, Function<Item, JsonNode> finder) {
    private static final int LONGEST = 200;
    private static final Pattern TOPIC_LEVEL = Pattern.compile("@topic\\[(\\d{1,3})]");
    private static final Pattern DOTTED = Pattern.compile("([^.\\[\\]]+|\\[\\d+])(\\.[^.\\[\\]]+|\\[\\d+])*");

    /** One item of a message, which is the whole of it unless the message holds a list. */
    record Item(Message message, JsonNode whole, JsonNode json) {}

    /** @param field what a complaint calls the place itself */
    static FieldPath of(String field, String text) {
        Text.requireAtMost(field, text, LONGEST);
        return new FieldPath(text, finderOf(field, text));
    }

    static void require(String field, @Nullable String text) {
        if (text != null) {
            of(field, text);
        }
    }

    Value in(Item item) {
        return new Value(text, finder.apply(item));
    }

    private static Function<Item, JsonNode> finderOf(String field, String text) {
        Matcher level = TOPIC_LEVEL.matcher(text);
        if (level.matches()) {
            int index = Integer.parseInt(level.group(1));
            return item -> node(Stream.ofNullable(item.message().topic())
                    .flatMap(topic -> Stream.of(topic.split("/", -1)))
                    .skip(index)
                    .findFirst()
                    .orElse(null));
        }
        if (text.equals("@topic")) {
            return item -> node(item.message().topic());
        }
        if (text.equals("@key")) {
            return item -> node(item.message().key());
        }
        boolean fromRoot = text.startsWith("$.");
        JsonPointer pointer =
                text.startsWith("/") ? JsonPointer.compile(text) : dotted(field, text.substring(fromRoot ? 2 : 0));
        return item -> (fromRoot ? item.whole() : item.json()).at(pointer);
    }

    private static JsonPointer dotted(String field, String path) {
        if (!DOTTED.matcher(path).matches()) {
            throw new InvalidField(field, "must be a path such as engine.hours or sensors[0].value");
        }
        JsonPointer pointer = JsonPointer.empty();
        for (String step : StringUtils.split(path, ".[]")) {
            pointer = pointer.appendProperty(step);
        }
        return pointer;
    }

    private static JsonNode node(@Nullable String text) {
        return text == null ? MissingNode.getInstance() : TextNode.valueOf(text);
    }
}
