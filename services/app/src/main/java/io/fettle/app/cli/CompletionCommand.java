package io.fettle.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Write a script that completes commands and options in bash or zsh.",
        footer = "%nExample: source <(fettle completion)")
final class CompletionCommand extends PlainCommand {
    @Override
    public Integer call() {
        out().println(AutoComplete.bash("fettle", command.root().commandLine()));
        return 0;
    }
}
