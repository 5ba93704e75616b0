package io.fettle.app.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that has no {@code --json}. */
abstract class PlainCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    PrintWriter out() {
        return command.commandLine().getOut();
    }
}
