package io.fettle.feeds.spec;

import io.fettle.domain.feed.MachineHeader;
import io.fettle.model.InvalidField;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The address of the first page of a machine's fault codes, with places in braces. Makers differ in it, and no snapshot links to it. */
public record FaultAddress(String template) {

    private static final String FIELD = "faultsUrl";
    private static final Pattern PLACE = Pattern.compile("\\{([^{}]*)}");

    private static final Map<String, Function<MachineHeader, @Nullable String>> OF_MACHINE = Map.of(
            "pin", MachineHeader::pin,
            "make", MachineHeader::make,
            "model", MachineHeader::model,
            "serial", MachineHeader::serial,
            "equipmentId", MachineHeader::equipmentId);

    /** Requests carry the feed's secret, so they stay on the snapshot's server. */
    void check(URI snapshot) {
        Set<String> places =
                PLACE.matcher(template).results().map(it -> it.group(1)).collect(Collectors.toCollection(HashSet::new));
        if (!places.remove("start")
                || !places.remove("end")
                || places.isEmpty()
                || !OF_MACHINE.keySet().containsAll(places)) {
            throw new InvalidField(
                    FIELD,
                    "must hold {start} and {end}, and name the machine by {pin}, {equipmentId}, or {make}, {model} and {serial}");
        }
        // No host has this sign, so a place in the host's name is refused.
        URI sample = Addresses.web(FIELD, PLACE.matcher(template).replaceAll("%20"));
        if (!Addresses.origin(sample).equals(Addresses.origin(snapshot))) {
            throw new InvalidField(FIELD, "must be on the same server as the snapshot");
        }
    }

    /** Empty where the machine's header lacks what it needs. */
    public Optional<URI> of(MachineHeader machine, Instant start, Instant end) {
        String address = template.replace("{start}", stamp(start)).replace("{end}", stamp(end));
        for (Map.Entry<String, Function<MachineHeader, @Nullable String>> place : OF_MACHINE.entrySet()) {
            Optional<String> value = Optional.ofNullable(place.getValue().apply(machine));
            if (value.isPresent()) {
                address = address.replace(
                        "{" + place.getKey() + "}",
                        URLEncoder.encode(value.get(), StandardCharsets.UTF_8).replace("+", "%20"));
            }
        }
        return PLACE.matcher(address).find() ? Optional.empty() : Addresses.parse(address);
    }

    private static String stamp(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
