package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.server.Foreground;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line, and how its failures are shown: one line, and status 2 for bad input or 1 for anything else. */
@Command(
        name = "fettle",
        description = "An event-driven maintenance scheduler for fleets.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExample: fettle up --demo",
        subcommands = {
            UpCommand.class,
            ServeCommand.class,
            ClassCommand.class,
            ImportCommand.class,
            UndoCommand.class,
            ExportCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            RepublishCommand.class,
            DueCommand.class,
            ForecastCommand.class,
            LearnedCommand.class,
            ReviewCommand.class,
            PlanCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            BenchCommand.class,
            CompletionCommand.class
        })
public final class Fettle {
    static final int BAD_INPUT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    public static CommandLine commandLine() {
        var line = new CommandLine(new Fettle());
        line.getCommandSpec().version("fettle " + Fettle.class.getPackage().getImplementationVersion());
        return line.setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command.getErr()));
    }

    /** The constants that an option names, or all of them if it was not given. */
    static <E extends Enum<E>> Set<E> chosenOrAll(Class<E> type, String option, List<String> names) {
        return names.isEmpty()
                ? EnumSet.allOf(type)
                : EnumSet.copyOf(names.stream()
                        .map(name -> PublicName.parse(type, option, name.strip()))
                        .toList());
    }

    private static int report(Exception failure, PrintWriter err) throws Exception {
        if (Foreground.wasStopped()) {
            return 1;
        }
        if (failure instanceof NoSuchFileException missing) {
            err.println("fettle: there is no file " + Text.printable(String.valueOf(missing.getFile())));
            return BAD_INPUT;
        }
        if (failure instanceof AccessDeniedException denied) {
            err.println("fettle: no permission to use " + Text.printable(String.valueOf(denied.getFile())));
            return 1;
        }
        if (!(failure instanceof InvalidField || failure instanceof Trouble || failure instanceof IOException)) {
            throw failure;
        }
        err.println("fettle: " + Text.printable(String.valueOf(failure.getMessage())));
        return failure instanceof InvalidField ? BAD_INPUT : 1;
    }
}
