package io.fettle.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "republish",
        description = "Send every asset's present plan to Kafka again, as after Kafka was lost or replaced.",
        footer = "%nExample: fettle republish")
final class RepublishCommand extends ServerCommand {

    @Override
    public Integer call() throws IOException {
        FettleClient client = server.connect();
        JsonNode answer = client.postPatiently("plans/republish");
        if (!client.settle()) {
            throw new Trouble("the plans wait in the outbox, but are not reaching Kafka; see /q/health/ready");
        }
        output.line(
                output.json
                        ? Json.write(answer)
                        : "Published " + Figures.count(answer.path("plans").asLong(), "plan") + " again.");
        return 0;
    }
}
