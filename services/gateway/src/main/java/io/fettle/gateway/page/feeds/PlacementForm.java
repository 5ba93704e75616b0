package io.fettle.gateway.page.feeds;

import io.fettle.common.text.Figures;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.Reading;
import io.fettle.feeds.intake.OwnMeter;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads a form that puts a device on an asset. It has fields for each meter that the device reports, since the asset, and so its class, is
 * chosen in the same form.
 */
record PlacementForm(PageForm form, Device device) {
    static String showsField(Reading.Meter meter) {
        return "shows-" + meter.series().replace(' ', '-');
    }

    static String offsetField(Reading.Meter meter) {
        return "offset-" + meter.series().replace(' ', '-');
    }

    /** As the form for changing it starts. */
    static PageForm of(DevicePlacement placement, Device device, Optional<ClassMeters> meters, ZoneId zone) {
        PageForm form = PageForm.EMPTY
                .with("placement", placement.id().toString())
                .orElse("assetId", placement.assetId())
                .orElse("from", placement.from() == null ? null : PageForm.typed(placement.from(), zone));
        for (Reading.Meter meter : device.meters()) {
            form = form.orElse(
                    offsetField(meter),
                    meters.flatMap(meter::dataFor)
                            .map(it -> placement.offsetOf(it.meterId()))
                            .filter(it -> it != 0)
                            .map(Figures::plain)
                            .orElse(null));
        }
        return form;
    }

    ZoneId zone() {
        return form.as("zone", ZoneId.class).orElse(ZoneOffset.UTC);
    }

    Optional<Instant> time(String field) {
        return form.time(field, zone());
    }

    /** What a meter shows outranks its offset. */
    Map<String, OwnMeter> metersByField(ClassMeters meters) {
        Map<String, OwnMeter> stated = new LinkedHashMap<>();
        for (Reading.Meter meter : device.meters()) {
            boolean shows = form.text(showsField(meter)).isPresent();
            String field = shows ? showsField(meter) : offsetField(meter);
            form.number(field).ifPresent(value -> {
                String meterId = meter.dataFor(meters)
                        .orElseThrow(() ->
                                new InvalidField(field, "must be blank, since the asset's class has no such meter"))
                        .meterId();
                try {
                    stated.put(field, new OwnMeter(meterId, shows ? value : null, shows ? null : value));
                } catch (InvalidField invalid) {
                    throw new InvalidField(field, invalid.problem());
                }
            });
        }
        return stated;
    }

    /** Has a complaint about one of the meters point at its field. */
    static Device naming(Map<String, OwnMeter> stated, Function<List<OwnMeter>, Device> save) {
        try {
            return save.apply(List.copyOf(stated.values()));
        } catch (InvalidField invalid) {
            String row = StringUtils.substringBetween(invalid.field(), "meters[", "]");
            throw row == null || Integer.parseInt(row) >= stated.size()
                    ? invalid
                    : new InvalidField(List.copyOf(stated.keySet()).get(Integer.parseInt(row)), invalid.problem());
        }
    }
}
