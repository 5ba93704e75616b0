package io.fettle.app.client;

import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.gateway.api.ImportRoutes;
import io.fettle.imports.runs.Imports;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Sends history to a server as one import, so that it raises no orders until all of it has been planned. */
public final class Upload {
    private static final int BATCH_EVENTS = 2000;
    private static final int BATCH_CHARACTERS = 2 << 20;

    private final FettleClient client;
    private final String route = "imports/" + UUID.randomUUID();
    private final List<String> batch = new ArrayList<>();
    private int characters;

    public Upload(FettleClient client) {
        this.client = client;
    }

    /** The import of a file's rows, which can be undone. */
    public static Upload ofFile(FettleClient client, String name, String layout) {
        var upload = new Upload(client);
        client.put(upload.route, Json.write(new ImportRoutes.Begin(name, layout)));
        return upload;
    }

    public void add(Event event) {
        String cloudEvent = CloudEvents.write(event);
        batch.add(cloudEvent);
        characters += cloudEvent.length();
        if (batch.size() >= BATCH_EVENTS || characters >= BATCH_CHARACTERS) {
            flush();
        }
    }

    public Imports.Finished finish() {
        flush();
        return Json.readOwn(client.postPatiently(route + "/finish"), Imports.Finished.class);
    }

    private void flush() {
        client.postBatch(route + "/events", batch);
        batch.clear();
        characters = 0;
    }
}
