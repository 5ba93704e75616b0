package io.fettle.gateway.page.asset;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.EventType;
import io.fettle.gateway.page.Shown;
import io.fettle.store.history.HistoryItem;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** An event of an asset's history, in words. */
public record EventInWords(HistoryItem item, String title, String details) {
    static EventInWords of(HistoryItem item, Optional<ClassSpec> spec) {
        return new EventInWords(
                item,
                title(item.data()),
                Json.tree(item.data())
                        .propertyStream()
                        .filter(it -> !it.getKey().equals("kind"))
                        .filter(it -> !(item.data() instanceof EventData.MaintenanceRated)
                                || !Set.of("source", "id").contains(it.getKey()))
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
        return data instanceof EventData.MaintenanceRated ? "Effectiveness of a PM" : Shown.words(EventType.of(data));
    }

    private static String detail(String field, JsonNode value, Optional<ClassSpec> spec) {
        String plain = value.isNumber()
                ? Shown.number(value.asDouble())
                : value.isObject() ? value.path("type").asText() : value.asText();
        String text = switch (field) {
            case "meter", "oldMeter", "duration", "age", "virtualAge", "sincePm" ->
                spec.map(it -> Shown.usage(value.asDouble(), it.usageUnit())).orElse(plain);
            case "cost" ->
                spec.map(it -> Shown.money(value.asDouble(), it.currency())).orElse(plain);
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
