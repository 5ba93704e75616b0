package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.app.simulate.Simulation;
import io.fettle.app.simulate.VisitSimulation;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.event.Rejection;
import io.fettle.domain.feed.Device;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.SignalFitAnswer;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.message.RecipientSpec;
import io.fettle.domain.order.OrderRequest;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.VisitCompletion;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.domain.ownership.LeaseRate;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.scenario.Comparison;
import io.fettle.domain.scenario.Scenario;
import io.fettle.domain.scenario.ScenarioAnswer;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.feeds.intake.Adoption;
import io.fettle.feeds.intake.FeedView;
import io.fettle.feeds.intake.Placing;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.gateway.api.FeedRoutes;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.report.MachineRecord;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.gateway.report.ReportKind;
import io.fettle.gateway.review.ActualCosts;
import io.fettle.gateway.review.SideBySide;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.BookedAsset;
import io.fettle.gateway.view.ClassQuotes;
import io.fettle.gateway.view.CostCurve;
import io.fettle.gateway.view.Forecast;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.gateway.view.LesseeReport;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.gateway.view.RankedAsset;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.gateway.view.Statement;
import io.fettle.gateway.view.WhileIn;
import io.fettle.imports.files.KnownHires;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.items.ItemReport;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import io.fettle.store.access.AuditLog;
import io.fettle.store.access.Tokens;
import io.fettle.store.access.Users;
import io.fettle.store.feed.Refusals;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.imports.ImportRun;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.message.RecipientView;
import io.fettle.store.progress.Status;
import io.fettle.store.review.ReviewState;
import io.fettle.store.secret.Sealing;
import io.fettle.store.webhook.DeliveryLog;
import io.fettle.store.webhook.WebhookView;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the JSON Schemas and the code to each other. */
class SchemasTest {
    private final Set<Class<?>> seen = new HashSet<>();

    private record Located(JsonNode schema, Path file) {
        Located at(JsonNode inner) {
            return new Located(inner, file).resolved();
        }

        Located resolved() {
            if (!schema.has("$ref")) {
                return this;
            }
            String[] parts = schema.get("$ref").asText().split("#", 2);
            Path target = file.resolveSibling(parts[0]).normalize();
            return new Located(Schemas.read(target.toString()).at(parts.length > 1 ? parts[1] : ""), target).resolved();
        }
    }

    static Stream<Arguments> documents() {
        Map<String, Class<?>> advice = Map.of(
                "fit",
                SignalFitAnswer.class,
                "class-fit",
                ClassFit.class,
                "fit-in-use",
                FitInUse.class,
                "risky-asset",
                RiskyAsset.class,
                "forecast",
                Forecast.class,
                "asset-forecast",
                AssetForecast.class,
                "comparison",
                Comparison.class,
                "cost-curve",
                CostCurve.class,
                "quote-request",
                QuoteRequest.class,
                "class-quotes",
                ClassQuotes.class);
        Map<String, Class<?>> others = new HashMap<>(Map.of(
                "world",
                World.class,
                "simulation",
                Simulation.class,
                "visit-simulation",
                VisitSimulation.class,
                "depot",
                DepotSpec.class,
                "depot-schedule",
                DepotSchedule.class,
                "bay-advice",
                BayAdvice.class));
        others.putAll(Map.of(
                "webhook",
                WebhookView.class,
                "webhook-request",
                WebhookSpec.class,
                "delivery",
                Delivery.class,
                "replay",
                DeliveryLog.Replay.class));
        others.putAll(Map.of(
                "user",
                Users.User.class,
                "user-request",
                Users.Change.class,
                "token",
                Tokens.Token.class,
                "token-request",
                Tokens.Request.class,
                "audit-entry",
                AuditLog.Entry.class,
                "leased-asset",
                LeasedAsset.class));
        others.putAll(Map.of(
                "import",
                ImportRun.class,
                "import-mapping",
                Mapping.class,
                "import-items",
                ItemReport.class,
                "import-comparison",
                RowAnswer.class));
        others.putAll(Map.of(
                "feed",
                FeedView.class,
                "feed-request",
                FeedSpec.class,
                "feed-device",
                Device.class,
                "feed-match",
                Adoption.Match.class,
                "feed-adoption",
                Adoption.All.class,
                "feed-adopted",
                Adoption.Adopted.class,
                "feed-refusal",
                Refusals.Refusal.class,
                "feed-batch",
                io.fettle.feeds.read.Batch.class,
                "feed-taken",
                FeedRoutes.Taken.class));
        others.putAll(Map.of(
                "visit", WorkshopVisit.class, "visit-complete", VisitCompletion.class, "while-in", WhileIn.class));
        others.putAll(Map.of(
                "booked-asset", BookedAsset.class,
                "meter-report", LesseeReport.MeterReport.class,
                "breakdown-report", LesseeReport.BreakdownReport.class));
        // A job is left out only by its visit's completion.
        PublicName.members(OrderStep.class).stream()
                .filter(it -> it != OrderStep.LeaveOut.class)
                .forEach(step -> others.put("order-" + OrderStep.nameOf(step.asSubclass(OrderStep.class)), step));
        others.putAll(Map.of(
                "review-state",
                ReviewState.class,
                "actual-costs",
                ActualCosts.Checks.class,
                "side-by-side",
                SideBySide.class));
        others.put("feed-placement", Placing.Stated.class);
        others.put("order-request", OrderRequest.class);
        others.put("statement", Statement.class);
        others.put("sealing", Sealing.class);
        others.putAll(Map.of(
                "alert", Alert.class, "recipient", RecipientView.class, "recipient-request", RecipientSpec.class));
        others.put("ranked-asset", RankedAsset.class);
        others.put("lessee", KnownHires.Lessee.class);
        return Stream.concat(
                Stream.concat(advice.entrySet().stream(), others.entrySet().stream())
                        .map(it -> Arguments.of("documents/" + it.getKey() + ".json", "", it.getValue())),
                coreDocuments());
    }

    private static Stream<Arguments> coreDocuments() {
        return Stream.concat(
                Stream.of(EventType.values())
                        .map(type -> Arguments.of(
                                "events/" + type.cloudEventType() + ".json", "/properties/data", type.dataType())),
                Map.of(
                                "class",
                                ClassSpec.class,
                                "scenario",
                                Scenario.class,
                                "answer",
                                ScenarioAnswer.class,
                                "asset",
                                AssetView.class,
                                "plan",
                                Plan.class,
                                "work-order",
                                WorkOrder.class,
                                "rejection",
                                Rejection.class,
                                "history-item",
                                HistoryItem.class,
                                "status",
                                Status.class,
                                "problem",
                                Problem.class)
                        .entrySet()
                        .stream()
                        .map(it -> Arguments.of("documents/" + it.getKey() + ".json", "", it.getValue())));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void aSchemaHasTheFieldsOfItsRecord(String file, String pointer, Class<?> type) {
        compare(new Located(Schemas.read(file).at(pointer), Path.of(file)), type);
    }

    @Test
    void aReportsSchemaHasTheFieldsOfItsRows() {
        for (ReportKind<?, ?> kind : ReportKind.ALL) {
            String file = "documents/report-" + kind.name() + ".json";
            aSchemaHasTheFieldsOfItsRecord(file, "/properties/totals/items", kind.totalType());
            aSchemaHasTheFieldsOfItsRecord(file, "/properties/items/items", kind.rowType());
        }
        Map.of(
                        "service-record",
                        MachineRecord.class,
                        "keep-or-sell",
                        KeepOrSell.class,
                        "class-keep-or-sell",
                        OwnerAdvice.ClassSales.class,
                        "lease-rate",
                        LeaseRate.class)
                .forEach((name, type) -> aSchemaHasTheFieldsOfItsRecord("documents/" + name + ".json", "", type));
    }

    private void compare(Located located, Type declared) {
        JsonNode schema = located.schema();
        if (declared instanceof ParameterizedType list) {
            boolean isMap = list.getRawType() == Map.class;
            JsonNode each = schema.get(isMap ? "additionalProperties" : "items");
            compare(
                    located.at(each.has("anyOf") && isMap ? each.get("anyOf").get(0) : each),
                    list.getActualTypeArguments()[isMap ? 1 : 0]);
            return;
        }
        Class<?> type = (Class<?>) declared;
        if (type.isEnum()) {
            assertThat(texts(schema.path("enum")))
                    .containsExactlyInAnyOrderElementsOf(Stream.of(type.getEnumConstants())
                            .map(it -> PublicName.of((Enum<?>) it))
                            .toList());
        } else if (type.isSealed() && type.isInterface() && type != EventData.class) {
            Map<String, JsonNode> members = schema.get("oneOf")
                    .valueStream()
                    .collect(Collectors.toMap(it -> it.findValue("const").asText(), it -> it, SchemasTest::either));
            assertThat(members)
                    .containsOnlyKeys(PublicName.members(type).stream()
                            .map(PublicName::of)
                            .toList());
            // A warranty holds a policy, which is being compared already.
            PublicName.members(type).stream()
                    .filter(member -> seen.add(member))
                    .forEach(member -> compare(located.at(members.get(PublicName.of(member))), member));
        } else if (type.isRecord()) {
            compareFields(located, type);
        } else {
            String name = type.getSimpleName().toLowerCase(Locale.ROOT);
            assertThat(schema.path("type").path(0).asText(schema.path("type").asText()))
                    .as("%s in %s", schema, located.file())
                    .isEqualTo(Map.of(
                                    "double",
                                    "number",
                                    "int",
                                    "integer",
                                    "integer",
                                    "integer",
                                    "long",
                                    "integer",
                                    "boolean",
                                    "boolean",
                                    "eventdata",
                                    "object")
                            .getOrDefault(name, "string"));
        }
    }

    /** Two spellings of one member: it has the fields of both, and needs those that both need. */
    private static JsonNode either(JsonNode one, JsonNode other) {
        ObjectNode both = one.deepCopy();
        both.withObjectProperty("properties").setAll((ObjectNode) other.get("properties"));
        both.withArrayProperty("required")
                .removeIf(it -> !texts(other.get("required")).contains(it.asText()));
        return both;
    }

    private void compareFields(Located located, Class<?> type) {
        JsonNode properties = located.schema().get("properties");
        List<RecordComponent> fields = Stream.of(type.getRecordComponents())
                .flatMap(SchemasTest::unwrapped)
                .toList();
        Predicate<String> notATag = name -> !properties.get(name).has("const")
                && !((type == ClassSpec.class || type == DepotSpec.class)
                        && Set.of("id", "version").contains(name));
        assertThat(properties.propertyStream().map(Map.Entry::getKey).filter(notATag))
                .as("fields of %s", type)
                .containsExactlyInAnyOrderElementsOf(
                        fields.stream().map(PublicName::of).toList());
        assertThat(texts(located.schema().path("required")).stream().filter(notATag))
                .as("required fields of %s", type)
                .containsExactlyInAnyOrderElementsOf(Stream.of(type.getRecordComponents())
                        .filter(SchemasTest::isRequired)
                        .flatMap(SchemasTest::unwrapped)
                        .filter(SchemasTest::isRequired)
                        .map(RecordComponent::getName)
                        .filter(name -> !hasDefault(type, name))
                        .toList());
        fields.forEach(field -> compare(located.at(properties.get(PublicName.of(field))), field.getGenericType()));
    }

    private static Stream<RecordComponent> unwrapped(RecordComponent field) {
        return field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                ? Stream.of(field.getType().getRecordComponents()).flatMap(SchemasTest::unwrapped)
                : Stream.of(field);
    }

    /** A world is laid over its defaults before it becomes a record. */
    private static boolean hasDefault(Class<?> type, String field) {
        return type.getNestHost() == World.class && !field.equals("assetClass");
    }

    private static boolean isRequired(RecordComponent field) {
        return !field.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    static Stream<String> examples() {
        return Stream.concat(
                Stream.of(EventType.values()).map(EventType::cloudEventType),
                Stream.concat(
                        Stream.of("class", "scenario", "scenario-visits", "world"),
                        PublicName.members(Policy.class).stream().map(type -> "policies/" + PublicName.of(type))));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theSchemaAndTheCodeAcceptAndRefuseTheSameChangesToAnExample(String name) {
        JsonNode example = Schemas.read("examples/" + name + ".json");
        String schema = (name.startsWith("fettle.") ? "events/" : "documents/")
                + name.replaceFirst("policies/.*|scenario-.*", "scenario") + ".json";
        Schemas.valid(schema, example);
        assertThat(refusal(name, example)).isEmpty();
        JsonNode strays = Documents.json("{'v': [-1, 0, 0.5, 2, 1500, 1e16, '', ' ', 'x', '\\u0000', '"
                        + "x".repeat(300) + "', true, [], {}, null]}")
                .get("v");
        for (String pointer : pointers(example, "").toList()) {
            for (JsonNode stray : strays) {
                JsonNode changed = example.deepCopy();
                var parent = (ObjectNode) changed.at(pointer.substring(0, pointer.lastIndexOf('/')));
                String field = pointer.substring(pointer.lastIndexOf('/') + 1);
                parent.set(field, stray);
                parent.removeNulls();
                Optional<String> refusal = refusal(name, changed);
                // What one field needs of another is left to the code, and the schemas' descriptions say it.
                if (refusal.filter(
                                        it -> it.matches(
                                                ".*(policy needs|actions in one plan|variable\\w+ must be from 1|to compute|above maxUsagePerDay|a time zone|at that pace|for a prior of|sum of days).*"))
                                .isEmpty()
                        && !field.equals("datacontenttype")) {
                    assertThat(refusal.isEmpty())
                            .as("%s = %s: %s", pointer, stray, refusal)
                            .isEqualTo(Schemas.faults(schema, changed).isEmpty());
                }
            }
        }
    }

    @Test
    void aWorldTakesTheDefaultsThatItsSchemaStates() {
        JsonNode world = Json.tree(Worlds.read(Schemas.read("examples/class.json"), "unnamed"));
        JsonNode schema = Schemas.read("documents/world.json");
        assertThat(pointers(schema, "").filter(it -> it.endsWith("/default")))
                .isNotEmpty()
                .allSatisfy(pointer -> assertThat(world.at(pointer.replaceAll("/properties|/default", ""))
                                .toString()
                                .replaceAll("\\.0\\b", ""))
                        .isEqualTo(schema.at(pointer).toString()));
    }

    private static Stream<String> pointers(JsonNode json, String here) {
        return json.propertyStream()
                .flatMap(it -> Stream.concat(
                        Stream.of(here + "/" + it.getKey()), pointers(it.getValue(), here + "/" + it.getKey())));
    }

    private static Optional<String> refusal(String name, JsonNode document) {
        try {
            switch (name.replaceFirst("policies/.*|scenario-.*", "scenario")) {
                case "class" ->
                    Json.read(document, ClassSpec.class).check(Json.read(document.get("policy"), Policy.class));
                case "scenario" -> Json.read(document, Scenario.class).answer();
                case "world" -> Worlds.read(document, "unnamed");
                default -> CloudEvents.structured(document);
            }
            return Optional.empty();
        } catch (InvalidField invalid) {
            return Optional.of(invalid.getMessage());
        }
    }
}
