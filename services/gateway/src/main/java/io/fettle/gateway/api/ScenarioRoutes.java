package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.scenario.Comparison;
import io.fettle.domain.scenario.Scenario;
import io.fettle.domain.scenario.ScenarioAnswer;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Body;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.function.Function;

@Path("/api/v1/scenarios")
@Produces(MediaType.APPLICATION_JSON)
@Needs(value = Right.READ, audited = false, heavy = true)
public class ScenarioRoutes {
    private final HeavyWork heavy;

    ScenarioRoutes(HeavyWork heavy) {
        this.heavy = heavy;
    }

    @POST
    public ScenarioAnswer answer(InputStream body) {
        return inTurn(body, Scenario::answer);
    }

    @POST
    @Path("compare")
    public Comparison compare(InputStream body) {
        return inTurn(body, Comparison::of);
    }

    private <T> T inTurn(InputStream body, Function<Scenario, T> work) {
        byte[] text = Body.bytes(body, Body.LARGEST_DOCUMENT);
        return heavy.run(() -> work.apply(Json.read(Json.parse(text), Scenario.class)));
    }
}
