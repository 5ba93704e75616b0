package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.domain.scenario.Scenario;
import io.fettle.gateway.http.Body;
import io.fettle.imports.table.TextFile;
import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;

/** Splits a file into scenarios: either one document, over any number of lines, or JSON Lines of any length. */
final class ScenarioFile {
    private static final int LONGEST = Body.LARGEST_DOCUMENT;

    /** @param text cut short if it is over the limit */
    record Source(long line, String text) {
        Scenario scenario() {
            if (text.length() > LONGEST) {
                throw new InvalidField("", "a scenario has at most " + Figures.count(LONGEST, "character"));
            }
            return Json.read(Json.parse(TextFile.readableJson(text).getBytes(UTF_8)), Scenario.class);
        }
    }

    private ScenarioFile() {}

    static void read(BufferedReader in, Consumer<Source> each) throws IOException {
        in.mark(LONGEST + 2);
        String head = IOUtils.toString(new BoundedReader(in, LONGEST + 1));
        if (head.isBlank() && head.length() <= LONGEST) {
            throw new InvalidField("", "the file is empty");
        }
        if (head.length() <= LONGEST && isOneDocument(head)) {
            each.accept(new Source(1, head));
            return;
        }
        in.reset();
        long number = 0;
        for (Optional<String> line = nextLine(in); line.isPresent(); line = nextLine(in)) {
            number++;
            if (!line.get().isBlank()) {
                each.accept(new Source(number, line.get()));
            }
        }
    }

    /** A broken document of many lines gets one error, and not one for each of its lines. */
    private static boolean isOneDocument(String text) {
        List<String> openings =
                text.strip().lines().filter(line -> line.startsWith("{")).toList();
        return isJson(text) || (text.strip().startsWith("{") && openings.size() == 1 && !isJson(openings.get(0)));
    }

    private static boolean isJson(String text) {
        try {
            Json.parse(text.getBytes(UTF_8));
            return true;
        } catch (InvalidField broken) {
            return false;
        }
    }

    /** Keeps at most one character more than the limit, and passes over the others. */
    private static Optional<String> nextLine(BufferedReader in) throws IOException {
        var text = new StringBuilder();
        int next = in.read();
        if (next < 0) {
            return Optional.empty();
        }
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (text.length() <= LONGEST) {
                text.append((char) next);
            }
        }
        return Optional.of(text.toString());
    }
}
