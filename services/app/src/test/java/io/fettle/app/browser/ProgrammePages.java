package io.fettle.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import io.fettle.app.support.Api;
import io.fettle.app.support.Machines;
import io.fettle.domain.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A planner at the pages of classes with items. {@link DashboardIT} runs this. */
record ProgrammePages(Api api, Tab tab) {
    void startFromAnExampleAndEditIt() {
        tab.page.navigate("class/new");
        tab.follow("Van");
        tab.sees("This is an example");
        tab.fill("Name", "vans");
        tab.press("Save");
        tab.sees("The class is made");
        JsonNode example = api.get("class-templates/van").get("spec");
        assertThat(api.get("class-templates").get("items")).hasSize(4);
        assertThat(api.get("classes/vans").get("items")).isEqualTo(example.get("items"));
        api.send(Api.event("van-1", -10, "asset.registered", "'classId': 'vans', 'meter': 0"));

        tab.page.navigate("class?id=vans");
        tab.sees("Every 15,000 km, 500 hours or 12 months, whichever comes first");
        tab.inspect("programme");
        tab.follow("Edit the programme");
        field(0, "name").fill("Oil <b>and</b> filter");
        field(6, "removed").check();
        tab.press("Add an item");
        field(7, "name").fill("Tail lift");
        field(7, "mandatory").check();
        field(7, "meter").selectOption("engine-hours");
        tab.page.locator("#item-7").getByLabel("Every (hours)").fill("90");
        field(7, "includes").fill("Tail lift");
        tab.press("Save");
        tab.sees("Tail lift › Includes: this goes in a circle");
        assertThat(field(7, "includes").getAttribute("aria-invalid")).isEqualTo("true");
        tab.inspect("programme-refused");

        field(7, "includes").fill("");
        tab.page.locator("#item-7").getByText("More settings").click();
        field(7, "tasks.pm").fill("Test with the rated load");
        tab.press("Preview the effect");
        assertThat(tab.page.locator("#preview tbody").innerText()).contains("Tail lift");
        tab.inspect("programme-preview");
        tab.press("Save");
        tab.sees("Includes Oil <b>and</b> filter");
        JsonNode items = api.get("classes/vans").get("items");
        assertThat(items).hasSize(7);
        assertThat(items.at("/0/id").asText()).isEqualTo("oil-service");
        assertThat(items.get(4)).isEqualTo(example.at("/items/4"));
        assertThat(items.get(6).toString())
                .contains("\"tail-lift\"", "\"mandatory\":true", "engine-hours", "rated load");

        tab.follow("Copy");
        tab.fill("Name", "pickups");
        tab.press("Save");
        tab.sees("The class is made");
        assertThat(api.get("classes/pickups").get("items")).isEqualTo(items);
    }

    void approveAFitUnderWhichNoPmPays() {
        api.define(
                "hosed",
                Machines.machine(
                        "'learning': {'risk': false}",
                        Machines.part("hose", 500, "'name': 'Hose'"),
                        "{'id': 'pump', 'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 4000, 'majorFailure': 9000}}"));
        List<Event> events = new ArrayList<>();
        for (String id : List.of("h1", "h2", "h3", "h4", "h5", "h6")) {
            events.add(Api.event(id, -400, "asset.registered", "'classId': 'hosed', 'meter': 0"));
            // Each gap is longer than the last, so the hazard falls.
            IntStream.rangeClosed(1, 12)
                    .forEach(n -> events.add(Api.event(
                            id, 2 * n * n - 400, "failure.occurred", "'item': 'hose', 'meter': " + 10 * n * n)));
        }
        api.send(events.toArray(Event[]::new));
        tab.page.navigate("class?id=hosed");
        tab.sees("A fit awaits approval");
        tab.sees("No PM pays: these fail no more often with age. Run them until they fail.");
        tab.sees("Cannot be planned");
        tab.inspect("programme-fits");
        tab.follow("Hose");
        tab.inspect("item-fit");
        tab.press("Approve");
        tab.sees("In use");
        tab.press("Pin");
        tab.sees("Pinned");
        assertThat(api.get("classes/hosed/fit?item=hose").get("pinned").asBoolean())
                .isTrue();
        assertThat(api.get("classes/hosed/fit").get("pinned").asBoolean()).isFalse();
    }

    void editAHundredItems() {
        String[] items = IntStream.rangeClosed(1, 100)
                .mapToObj(n -> Machines.service(100 * n, n, ""))
                .toArray(String[]::new);
        api.define("plant", Machines.machine("", items));
        JsonNode before = api.get("classes/plant");
        tab.page.navigate("class/edit?id=plant");
        tab.press("Save");
        tab.sees("Saved");
        assertThat(api.get("classes/plant")).isEqualTo(before);

        tab.follow("Edit the programme");
        field(99, "costs.pm").fill("7");
        api.define("plant", Machines.machine("", Machines.INSPECTION));
        tab.press("Save");
        tab.sees("Someone has saved this class");
        assertThat(api.get("classes/plant").get("items")).hasSize(1);
        tab.press("Save");
        tab.sees("Saved. The plans");
        JsonNode after = api.get("classes/plant");
        assertThat(after.at("/items/0")).isEqualTo(before.at("/items/0"));
        assertThat(after.at("/items/99/costs/pm").asDouble()).isEqualTo(7);
    }

    private Locator field(int row, String path) {
        return tab.page.locator("[id='class-items[" + row + "]." + path + "']");
    }
}
