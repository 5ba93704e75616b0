package io.fettle.gateway.page.editor;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The meters that a class's form holds so far, for the fields that name one or count in one. */
public record FormMeters(PageForm form) {
    private record Meter(String id, String unit) {}

    public boolean hasOthers() {
        return all().count() > 1;
    }

    /** That of the item which holds the field, or else the class's. */
    String unitAt(String field) {
        String id = meterAt(field);
        return all().filter(it -> it.id().equals(id))
                .map(Meter::unit)
                .findFirst()
                .orElse("usage");
    }

    List<Choice> forItem(String field) {
        return keeping(form.value(field), all().map(this::choice).toList());
    }

    /** All but the one that the ages count in. */
    List<Choice> forLimit(String field) {
        String own = meterAt(field);
        List<Choice> others =
                all().filter(it -> !it.id().equals(own)).map(this::choice).toList();
        boolean inUse = form.text(StringUtils.substringBeforeLast(field, ".") + ".usage")
                .isPresent();
        return inUse || others.isEmpty() ? keeping(form.value(field), others) : others;
    }

    /** A meter that is no longer on offer stays chosen, so that it is refused and not swapped for another unseen. */
    private List<Choice> keeping(String id, List<Choice> offered) {
        Choice chosen = all().filter(it -> it.id().equals(id))
                .map(this::choice)
                .findFirst()
                .orElseGet(() -> new Choice(id, id + " (removed)"));
        return Stream.concat(offered.stream(), Stream.of(chosen)).distinct().toList();
    }

    /** By its unit, unless another counts the same. */
    private Choice choice(Meter meter) {
        boolean isClear = meter.id().equals(MeterSpec.MAIN)
                || all().filter(it -> it.unit().equals(meter.unit())).count() == 1;
        return new Choice(meter.id(), isClear ? meter.unit() : meter.unit() + " on " + meter.id());
    }

    private String meterAt(String field) {
        return field.startsWith("items[")
                ? form.value(StringUtils.substringBefore(field, ".") + ".meter")
                : MeterSpec.MAIN;
    }

    private Stream<Meter> all() {
        return Stream.concat(
                Stream.of(new Meter(MeterSpec.MAIN, form.text("usageUnit").orElse("usage"))),
                IntStream.rangeClosed(0, ClassSpec.MOST_METERS)
                        .mapToObj(row -> "meters[" + row + "].")
                        .flatMap(row ->
                                form
                                        .text(row + "id")
                                        .map(id -> new Meter(
                                                id, form.text(row + "unit").orElse("usage")))
                                        .stream()));
    }
}
