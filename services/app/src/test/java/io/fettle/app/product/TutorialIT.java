package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands. Each line that it shows below one must be a part of the output. */
class TutorialIT {
    @Test
    void itLeadsToAWorkOrderAndOnToTheNextPlan(@TempDir Path home) throws IOException {
        List<MatchResult> steps = Pattern.compile("(?s)```console\n\\$ \\./fettle (.*?)\n(.*?)```")
                .matcher(Files.readString(Schemas.ROOT.resolve("docs/tutorial.md")))
                .results()
                .toList();
        assertThat(steps).hasSize(5);
        try (Server server = Server.start(home, Map.of())) {
            steps.subList(0, 4).forEach(it -> run(home, it));
            assertThat(server.api()
                            .get("work-orders?asset=L-101&status=open")
                            .at("/items/0/kind")
                            .asText())
                    .isEqualTo("pm");
            run(home, steps.get(4));
            assertThat(server.api()
                            .get("assets/L-101")
                            .get("items")
                            .valueStream()
                            .filter(it -> it.get("sincePm").asDouble() == 0)
                            .map(it -> it.get("id").asText()))
                    .containsExactlyInAnyOrder("oil", "major");
            assertThat(server.api().get("work-orders?asset=L-101&status=open").findValuesAsText("item"))
                    .doesNotContain("oil");
        }
    }

    private static void run(Path home, MatchResult step) {
        assertThat(new Program(home, Map.of())
                        .run((Object[]) step.group(1).split(" ", -1))
                        .out())
                .contains(step.group(2).lines().toList());
    }
}
