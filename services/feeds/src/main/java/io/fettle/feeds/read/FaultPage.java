package io.fettle.feeds.read;

import static io.fettle.feeds.read.IsoTree.all;
import static io.fettle.feeds.read.IsoTree.child;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Figures;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One page of a machine's ISO 15143-3 fault codes. It tells when each came on, and never that one has cleared.
 *
 * @param next the link to the following page, as it was written
 */
public record FaultPage(Batch batch, Optional<String> next) {

    private static final int MOST = 10_000;

    /** @throws InvalidField if the page as a whole cannot be read */
    public static FaultPage read(byte[] page, Snapshot.Machine machine, Instant now) {
        JsonNode document = IsoTree.parse(page);
        // XML has a root element, whose name differs among makers, and JSON may have.
        JsonNode root = document.isObject()
                        && document.size() == 1
                        && isRoot(document.elements().next())
                ? document.elements().next()
                : document;
        if (!isRoot(root) && !isEmptyList(document)) {
            throw new InvalidField("", "it has no FaultCode or Links");
        }
        List<JsonNode> entries = Stream.of("FaultCode", "FaultCodes")
                .flatMap(name -> all(child(root, name)).stream())
                .flatMap(it ->
                        child(it, "FaultCode").isContainerNode() ? all(child(it, "FaultCode")).stream() : Stream.of(it))
                .toList();
        if (entries.size() > MOST) {
            throw new InvalidField("FaultCode", "must come at most " + Figures.number(MOST) + " times");
        }
        var builder = new BatchBuilder();
        if (!entries.isEmpty()) {
            builder.add(
                    machine.device(),
                    machine.name(),
                    entries.stream()
                            .<Supplier<Optional<Reading>>>map(it -> () -> Optional.of(code(it, now)))
                            .toList());
        }
        return new FaultPage(builder.batch(), IsoTree.next(root));
    }

    private static boolean isRoot(JsonNode json) {
        return Stream.of("FaultCode", "FaultCodes", "Links")
                .anyMatch(name -> !child(json, name).isMissingNode());
    }

    private static boolean isEmptyList(JsonNode document) {
        JsonNode root = child(document, "DiagnosticTroubleCode");
        return document.isContainerNode()
                && (document.isEmpty()
                        || (!root.isMissingNode() && root.valueStream().noneMatch(JsonNode::isContainerNode)));
    }

    private static Reading code(JsonNode entry, Instant now) {
        return new Reading.Code(
                at(entry, "datetime").time(ZoneOffset.UTC, now),
                at(entry, "CodeIdentifier").id(),
                at(entry, "CodeDescription").label().orElse(null),
                true);
    }

    private static Value at(JsonNode entry, String name) {
        return new Value("FaultCode." + name, child(entry, name));
    }
}
