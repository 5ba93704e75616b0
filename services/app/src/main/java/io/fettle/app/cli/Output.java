package io.fettle.app.cli;

import io.fettle.common.json.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command writes, and whether as JSON. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Write JSON, alone on standard output.")
    boolean json;

    void line(String text) {
        command.commandLine().getOut().println(text);
    }

    /** The document with {@code --json}, and otherwise whatever the other writes. */
    void show(Object document, Runnable inWords) {
        if (json) {
            line(Json.write(document));
        } else {
            inWords.run();
        }
    }

    void note(String text) {
        command.commandLine().getErr().println(text);
    }
}
