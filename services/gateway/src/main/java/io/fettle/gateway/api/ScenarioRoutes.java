package io.fettle.gateway.api;

import io.fettle.gateway.http.Body;
import io.fettle.platform.json.Json;
import io.fettle.platform.scenario.Comparison;
import io.fettle.platform.scenario.Scenario;
import io.fettle.platform.scenario.ScenarioAnswer;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;

@Path("/api/v1/scenarios")
@Produces(MediaType.APPLICATION_JSON)
public class ScenarioRoutes {
    @POST
    public ScenarioAnswer answer(InputStream body) {
        return Json.read(Body.json(body), Scenario.class).answer();
    }

    @POST
    @Path("compare")
    public Comparison compare(InputStream body) {
        return Comparison.of(Json.read(Body.json(body), Scenario.class));
    }
}
