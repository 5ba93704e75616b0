package io.fettle.domain.message;

import io.fettle.common.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One message, in plain words, for any channel. It is short enough for each of them.
 *
 * @param path of the page that says more
 */
public record Letter(String subject, List<Part> parts, String path) {
    public static final int MOST_LINES = 30;
    public static final int LONGEST_LINE = 240;

    private static final int LONGEST_NAME = 60;

    /** @param more how many lines there was no room for */
    public record Part(String heading, List<String> lines, long more) {
        public Part {
            lines = lines.stream().map(it -> oneLine(it, LONGEST_LINE)).toList();
        }

        /** With a last one for those that are left out. */
        public List<String> allLines() {
            return more == 0
                    ? lines
                    : Stream.concat(lines.stream(), Stream.of("… and " + more + " more."))
                            .toList();
        }
    }

    public Letter {
        subject = oneLine(subject, LONGEST_LINE);
    }

    public static Letter test(String account) {
        return new Letter(
                "A test from Fettle",
                List.of(new Part("It works", List.of("The messages of " + account + " arrive here."), 0)),
                "/account/messages");
    }

    public static String machine(String id, Optional<String> name) {
        return name.filter(it -> !it.isBlank() && !it.equals(id))
                .map(it -> oneLine(it, LONGEST_NAME) + " (" + oneLine(id, LONGEST_NAME) + ")")
                .orElse(oneLine(id, 2 * LONGEST_NAME));
    }

    /** Users' text can start no line of its own, and is never cut within a character. */
    public static String oneLine(String text, int longest) {
        String line = Text.printable(text.strip().replaceAll("\\s+", " "));
        if (line.length() <= longest) {
            return line;
        }
        return line.substring(0, longest - (Character.isHighSurrogate(line.charAt(longest - 2)) ? 2 : 1)) + "…";
    }
}
