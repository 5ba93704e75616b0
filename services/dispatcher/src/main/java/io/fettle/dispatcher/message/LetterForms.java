package io.fettle.dispatcher.message;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.message.Letter;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A letter as each channel takes it. Users' text goes only where the channel reads no mark-up.
 *
 * @param link the whole address of its page, if that is known
 */
record LetterForms(Letter letter, Optional<String> link) {
    private static final String OPEN = "Open Fettle";

    /** As escaped. It keeps a whole message under the 13,000 characters at which Slack has been seen to refuse one. */
    private static final int LONGEST_FOR_SLACK = 300;

    String mail() {
        var text = new StringBuilder();
        for (Letter.Part part : letter.parts()) {
            text.append(part.heading()).append("\r\n");
            part.allLines().forEach(line -> text.append("- ").append(line).append("\r\n"));
            text.append("\r\n");
        }
        link.ifPresent(it -> text.append(it).append("\r\n\r\n"));
        return text.append("To change what you hear, open your account in Fettle, and then Messages.\r\n")
                .toString();
    }

    /** Block Kit, with a block for each line: a message may have 50, of 3,000 characters each. */
    String slack() {
        ObjectNode message = Json.object()
                .put("text", forSlack(letter.subject()))
                .put("mrkdwn", false)
                .put("unfurl_links", false);
        ArrayNode blocks = message.putArray("blocks");
        Consumer<String> plain =
                line -> section(blocks, "plain_text", forSlack(line)).put("emoji", false);
        plain.accept(letter.subject());
        for (Letter.Part part : letter.parts()) {
            section(blocks, "mrkdwn", "*" + part.heading() + "*");
            part.allLines().forEach(plain);
        }
        link.ifPresent(it -> section(blocks, "mrkdwn", "<" + it + "|" + OPEN + ">"));
        return Json.write(message);
    }

    /** An Adaptive Card, as a workflow's hook takes it, under Teams' 28 KB. Unlike a TextBlock, a TextRun is not Markdown. */
    String teams() {
        ObjectNode message = Json.object().put("type", "message");
        ObjectNode card = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2");
        ArrayNode body = card.putArray("body");
        run(body, letter.subject()).put("size", "Medium").put("weight", "Bolder");
        for (Letter.Part part : letter.parts()) {
            run(body, part.heading()).put("weight", "Bolder");
            part.allLines().forEach(line -> run(body, line));
        }
        link.ifPresent(it -> card.putArray("actions")
                .addObject()
                .put("type", "Action.OpenUrl")
                .put("title", OPEN)
                .put("url", it));
        return Json.write(message);
    }

    private static ObjectNode section(ArrayNode blocks, String type, String text) {
        return blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", type)
                .put("text", text);
    }

    private static String forSlack(String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return escaped.length() <= LONGEST_FOR_SLACK ? escaped : forSlack(Letter.oneLine(text, text.length() - 1));
    }

    /** A space of no width keeps a card's date functions and Teams' mentions from being read. */
    private static ObjectNode run(ArrayNode body, String text) {
        return body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text.replaceAll("(?i)(\\{(?=\\{)|<(?=/?at\\b))", "$1\u200b"));
    }
}
