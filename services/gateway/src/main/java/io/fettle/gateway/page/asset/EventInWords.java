package io.fettle.gateway.page.asset;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.EventType;
import io.fettle.gateway.page.Shown;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.history.SettledCosts;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** An event of an asset's history, in words. */
public record EventInWords(HistoryItem item, String title, String details) {
    /** Of a job's costs it shows only the whole, and a failure's as an estimate once a job has replaced it. */
    static EventInWords of(HistoryItem item, Optional<ClassSpec> spec, SettledCosts costs) {
        ObjectNode fields = Json.tree(item.data()).remove(List.of("kind", "failure"));
        costs.wholeCost(item).ifPresent(whole -> fields.put("cost", whole).remove("wholeCost"));
        if (costs.isReplaced(item) && fields.has("cost")) {
            fields.set("estimate", fields.remove("cost"));
        }
        if (item.data() instanceof EventData.MaintenanceRated) {
            fields.remove(List.of("source", "id"));
        }
        return new EventInWords(
                item,
                title(item.data()),
                fields.propertyStream()
                        .map(it -> detail(it.getKey(), it.getValue(), spec))
                        .collect(Collectors.joining(" · ")));
    }

    public boolean isRetraction() {
        return item.data() instanceof EventData.EventRetracted;
    }

    public boolean canBeRetracted() {
        return !item.retracted();
    }

    private static String title(EventData data) {
        if (data instanceof EventData.MaintenanceDone done) {
            return Shown.words(done.kind()) + " done";
        }
        if (data instanceof EventData.FailureOccurred failure) {
            return failure.kind() == FailureKind.MAJOR ? "Major failure" : "Failure";
        }
        if (data instanceof EventData.MaintenanceRated rated) {
            return rated.effectiveness() == null
                    ? "A job's cost replaces its failure's estimate"
                    : "Effectiveness of a PM";
        }
        return Shown.words(EventType.of(data));
    }

    private static String money(JsonNode amount, Optional<ClassSpec> spec) {
        return spec.map(it -> Shown.money(amount.asDouble(), it.currency()))
                .orElseGet(() -> Shown.number(amount.asDouble()));
    }

    private static String detail(String field, JsonNode value, Optional<ClassSpec> spec) {
        String plain = value.isNumber()
                ? Shown.number(value.asDouble())
                : value.isObject() ? value.path("type").asText() : value.asText();
        String text = switch (field) {
            case "meter", "oldMeter", "duration", "age", "virtualAge", "sincePm" ->
                spec.map(it -> Shown.usage(value.asDouble(), it.usageUnit())).orElse(plain);
            case "cost", "wholeCost" -> money(value, spec);
            case "estimate" -> money(value, spec) + ", replaced by the cost of its job";
            case "lastServiceAt" ->
                Shown.day(Instant.parse(plain), spec.map(ClassSpec::zone).orElse(ZoneId.of("UTC")));
            case "startsAt", "endsAt" ->
                Shown.moment(Instant.parse(plain), spec.map(ClassSpec::zone).orElse(ZoneId.of("UTC")));
            case "repaired", "classPolicy" -> value.asBoolean() ? "yes" : "no";
            default -> plain;
        };
        return field.equals("description")
                ? text
                : field.replaceFirst("(Id|At)$", "")
                                .replaceAll("([A-Z])", " $1")
                                .toLowerCase(Locale.ROOT)
                                .replace(" pm", " PM")
                        + " " + text;
    }
}
