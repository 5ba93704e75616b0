package io.fettle.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.common.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "class",
        description = "Define or change a class of assets on a running server, or show one.",
        footer = "%nExample: fettle class loader schemas/examples/class.json")
final class ClassCommand extends ServerCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The class.")
    String id;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "Its JSON document, or - for standard input. Without it, the class is shown.")
    @Nullable
    Path file;

    @Override
    public Integer call() throws IOException {
        Text.requireId("ID", id);
        String route = "classes/" + FettleClient.escaped(id);
        if (file == null) {
            JsonNode shown = server.connect().get(route);
            output.line(output.json ? shown.toString() : shown.toPrettyString());
            return 0;
        }
        String document = InputFile.document(file);
        JsonNode defined = server.connect().put(route, document);
        output.line(
                output.json
                        ? defined.toString()
                        : "Class " + Text.quoted(id) + " is at version " + defined.path("version") + ".");
        return 0;
    }
}
