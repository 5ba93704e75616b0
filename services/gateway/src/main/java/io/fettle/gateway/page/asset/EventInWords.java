package io.fettle.gateway.page.asset;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.Programme;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FailureKind;
import io.fettle.domain.event.EventType;
import io.fettle.domain.usage.SameTimeJobs;
import io.fettle.gateway.page.Shown;
import io.fettle.store.history.EventLookup;
import io.fettle.store.history.HistoryItem;
import io.fettle.store.history.MovedEvents;
import io.fettle.store.history.SettledCosts;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * An event of an asset's history, in words.
 *
 * @param ofItems what it says of each item that it lists
 * @param countsFor the id of the item that a failure or a job now counts for; else empty
 */
public record EventInWords(HistoryItem item, String title, String details, List<String> ofItems, String countsFor) {
    /** For the fields that say yes or no. */
    private static final Map<String, String> PHRASES = Map.of(
            "down", "down until repaired",
            "noName", "name cleared",
            "noDepot", "depot cleared",
            "classPolicy", "back on its class's policy");

    /** Of a job's costs it shows only the whole, and a failure's as an estimate once a job has replaced it. */
    static EventInWords of(
            HistoryItem item, Optional<AssetClass> owner, SettledCosts costs, MovedEvents moves, EventLookup history) {
        Optional<HistoryItem> retracted = item.data() instanceof EventData.EventRetracted named
                ? history.find(new Event.Key(named.source(), named.id()))
                : Optional.empty();
        Optional<ClassSpec> spec = owner.map(AssetClass::spec);
        Programme programme = owner.map(AssetClass::programme).orElse(Programme.NONE);
        ObjectNode fields = Json.tree(item.data()).remove(List.of("kind", "failure", "corrects"));
        costs.wholeCost(item).ifPresent(whole -> fields.put("cost", whole).remove("wholeCost"));
        if (costs.isReplaced(item) && fields.has("cost")) {
            fields.set("estimate", fields.remove("cost"));
        }
        Optional<ClassSpec> counted =
                spec.map(it -> Optional.ofNullable(item.data().meterId())
                        .flatMap(it::meter)
                        .map(it::on)
                        .orElse(it));
        if (fields.has("meter") && fields.has("meterId")) {
            fields.set("on", fields.remove("meterId"));
        }
        List<String> ofItems = fields.path("items")
                .valueStream()
                .map(it -> ofItem(it, spec, programme))
                .toList();
        String named = fields.path("item").asText();
        String countsFor = movable(item)
                ? moves.of(item)
                        .map(it -> Objects.requireNonNullElse(it.item(), ""))
                        .orElse(named)
                : named;
        fields.remove(List.of("meterId", "assignedAt", "items", "item"));
        dropImplied(fields);
        fields.remove(List.of("values", "active"));
        if (item.data() instanceof EventData.FaultReported) {
            fields.remove("code");
        }
        if (SameTimeJobs.isOwnOrder(fields.path("workOrderId").textValue())) {
            fields.remove("workOrderId");
        }
        Stream.of("repaired", "down").filter(it -> !fields.path(it).asBoolean()).forEach(fields::remove);
        String subject = countsFor.equals(named)
                ? (named.isEmpty() ? "" : nameOf(named, programme))
                : StringUtils.capitalize(nameOf(countsFor, programme)) + " (moved from " + nameOf(named, programme)
                        + ")";
        if (item.data() instanceof EventData.EventRetracted
                || item.data() instanceof EventData.MaintenanceRated
                || item.data() instanceof EventData.ItemAssigned) {
            fields.remove(List.of("source", "id"));
        }
        return new EventInWords(
                item,
                title(item.data())
                        + retracted
                                .map(it -> ": " + title(it.data()) + " of "
                                        + Shown.moment(
                                                it.time(),
                                                spec.map(ClassSpec::zone).orElse(ZoneId.of("UTC"))))
                                .orElse(""),
                Stream.concat(
                                Stream.of(subject).filter(it -> !it.isEmpty()),
                                Stream.concat(
                                        valuesOf(item.data()),
                                        fields.propertyStream().map(it -> detail(it.getKey(), it.getValue(), counted))))
                        .collect(Collectors.joining(" · ")),
                ofItems,
                countsFor);
    }

    private static Stream<String> valuesOf(EventData data) {
        return data instanceof EventData.SignalsMeasured measured
                ? new TreeMap<>(measured.values())
                        .entrySet().stream().map(it -> it.getKey() + " " + Shown.number(it.getValue()))
                : Stream.empty();
    }

    public boolean isRetraction() {
        return item.data() instanceof EventData.EventRetracted;
    }

    public boolean canBeMoved() {
        return !item.retracted() && movable(item);
    }

    private static boolean movable(HistoryItem item) {
        return item.data() instanceof EventData.FailureOccurred || item.data() instanceof EventData.MaintenanceDone;
    }

    public boolean canBeCorrected() {
        return !item.retracted() && Correction.isPossible(item);
    }

    public boolean isCorrection() {
        return !isRetraction() && Mistakes.isCorrection(item);
    }

    /** The id of the work order of Fettle's that it closed; else empty. */
    public String order() {
        return item.data() instanceof EventData.MaintenanceDone job && SameTimeJobs.isOwnOrder(job.workOrderId())
                ? Objects.requireNonNull(job.workOrderId())
                : "";
    }

    public boolean canBeRetracted() {
        return !item.retracted();
    }

    static String title(EventData data) {
        if (data instanceof EventData.MaintenanceDone done) {
            return WorkFields.jobInWords(done.kind()) + " done";
        }
        if (data instanceof EventData.FailureOccurred failure) {
            return failure.kind() == FailureKind.MAJOR ? "Major failure" : "Failure";
        }
        if (data instanceof EventData.FaultReported fault) {
            return "Fault code " + fault.code() + (fault.hasCleared() ? " cleared" : "");
        }
        if (data instanceof EventData.ItemAssigned moved) {
            return "A failure or job of this time was moved to"
                    + (moved.item() == null ? " the machine as a whole" : "");
        }
        if (data instanceof EventData.MaintenanceRated rated) {
            return rated.effectiveness() == null
                    ? "A job's cost replaces its failure's estimate"
                    : "Effectiveness of a PM";
        }
        if (data instanceof EventData.AssetHeld || data instanceof EventData.AssetReleased) {
            return data instanceof EventData.AssetHeld ? "Held back from hire" : "Released for hire";
        }
        return Shown.words(EventType.of(data));
    }

    /** An item that the class lacks goes by its id. */
    static String nameOf(String id, Programme programme) {
        List<ItemClock> named = programme.named(id);
        return id.isEmpty()
                ? "the machine as a whole"
                : named.isEmpty()
                        ? id
                        : named.size() == 1
                                ? named.get(0).label()
                                : named.get(0).item().label();
    }

    /** A wear that equals the usage since the last service says nothing more. */
    private static ObjectNode dropImplied(ObjectNode ages) {
        return ages.path("virtualAge").equals(ages.path("sincePm")) ? ages.without("virtualAge") : ages;
    }

    private static String ofItem(JsonNode item, Optional<ClassSpec> spec, Programme programme) {
        String id = item.path("id").asText();
        Optional<ClassSpec> own = spec.map(it -> programme.named(id).stream()
                .findFirst()
                .map(clock -> it.of(clock.item()))
                .orElse(it));
        String said = dropImplied((ObjectNode) item)
                .propertyStream()
                .filter(it -> !it.getKey().equals("id"))
                .map(it -> detail(it.getKey(), it.getValue(), own))
                .collect(Collectors.joining(", "));
        return nameOf(id, programme) + ": " + (said.isEmpty() ? "as its class has it" : said);
    }

    private static String money(JsonNode amount, Optional<ClassSpec> spec) {
        return spec.map(it -> Shown.money(amount.asDouble(), it.currency()))
                .orElseGet(() -> Shown.number(amount.asDouble()));
    }

    private static String detail(String field, JsonNode value, Optional<ClassSpec> spec) {
        String phrase = PHRASES.get(field);
        if (phrase != null) {
            return value.asBoolean() ? phrase : "not " + phrase;
        }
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

            case "repaired", "passed", "absent" -> value.asBoolean() ? "yes" : "no";
            default -> plain;
        };
        return field.equals("description") || field.equals("reason")
                ? text
                : field.equals("payer")
                        ? "paid by the " + text
                        : field.replaceFirst("(Id|At)$", "")
                                        .replaceAll("([A-Z])", " $1")
                                        .toLowerCase(Locale.ROOT)
                                        .replace(" pm", " PM")
                                + " " + text;
    }
}
