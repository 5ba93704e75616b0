package io.fettle.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class HelpTest {
    @Test
    void everyCommandHasAnExampleThatItAccepts() {
        assertThat(Fettle.commandLine().getSubcommands()).hasSizeGreaterThan(10).allSatisfy((name, command) -> {
            String footer =
                    String.join(" ", command.getCommandSpec().usageMessage().footer());
            Matcher example = Pattern.compile("Example: .*?fettle (" + name + "[^%|>)\n]*)")
                    .matcher(footer);
            assertThat(example.find()).as(name).isTrue();
            assertThat(Fettle.commandLine()
                            .parseArgs(example.group(1).strip().split(" +"))
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(name);
        });
    }
}
