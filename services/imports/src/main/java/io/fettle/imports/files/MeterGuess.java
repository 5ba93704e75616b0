package io.fettle.imports.files;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the columns of a file's meters. A meter rises with the date for each asset, which the length of a trip or of a job does not. */
record MeterGuess(Layout layout, Mapping mapping, AssetDirectory fleet) {
    /** Usual names that are also those of amounts for each row. */
    private static final List<String> VAGUE =
            Names.keys("hours, hrs, km, kilometres, kilometers, miles, cycles, usage");

    /** Usual names that are also those of a day's or a trip's usage. Under any other, values that fall are the tracker's to doubt. */
    private static final List<String> LOOSE =
            Names.keys("mileage, operating hours, machine hours, run hours, running hours, cycle count");

    private static final List<String> WORDS = List.of(
            "odometer",
            "odo",
            "meter",
            "mtr",
            "mileage",
            "hourmeter",
            "hobbs",
            "smu",
            "smr",
            "hmr",
            "hubodometer",
            "kilometerstand",
            "zahlerstand",
            "tachostand",
            "kilometrage",
            "kilometraje",
            "odometro",
            "horometro");

    /** A number under one of these is not what the meter showed at the row's time. */
    private static final List<String> OTHER_NUMBERS = List.of(
            "id",
            "no",
            "nr",
            "num",
            "number",
            "ref",
            "code",
            "order",
            "invoice",
            "year",
            "date",
            "time",
            "type",
            "interval",
            "since",
            "due",
            "next",
            "previous",
            "prev",
            "prior",
            "old",
            "start",
            "starting",
            "begin",
            "beginning",
            "initial",
            "opening",
            "trip",
            "driven",
            "travelled",
            "traveled",
            "difference",
            "diff",
            "delta",
            "labour",
            "labor",
            "man",
            "downtime",
            "down",
            "duration",
            "worked",
            "work",
            "repair",
            "idle",
            "billed",
            "per",
            "cost",
            "costs",
            "price",
            "rate",
            "estimated",
            "planned",
            "remaining",
            "warranty",
            "purchase",
            "daily",
            "secondary",
            "pm",
            "remind",
            "repeat",
            "age",
            "latitude",
            "longitude",
            "fuel",
            "adjusted");

    /** No job takes longer, and hardly a machine on record has run less. */
    private static final double HOURS_OF_A_JOB = 50;

    static boolean hasUsualName(ColumnValues column) {
        return Units.METER_NAMES.contains(column.key())
                || Field.METER.usualNames().contains(column.key());
    }

    static boolean areUnits(ColumnValues column) {
        return !column.texts().isEmpty()
                && column.texts().stream()
                        .allMatch(
                                it -> Units.named(StringUtils.stripEnd(it, ".")).isPresent());
    }

    void byName() {
        Columns<Field> columns = layout.columns();
        if (!columns.isStated(Field.METER) && !columns.has(Field.METER)) {
            columns.doubt(Field.METER);
            free().filter(it -> Field.METER.usualNames().contains(it.key()))
                    .forEach(it -> layout.meters().add(it.position()));
        }
        columns.find(Field.METER).ifPresent(layout.meters()::add);
        if (!columns.isStated(Field.METER)) {
            Units.METER_NAMES.forEach(name -> free().filter(it -> it.key().equals(name))
                    .toList()
                    .forEach(it -> layout.meters().add(it.position())));
        }
        layout.further().findCandidates(columns, fleet);
    }

    /**
     * Judges the columns for each kind of meter that the file's assets have.
     *
     * @param work whether the rows may be jobs, which can do without a meter
     */
    void byValues(Timelines timelines, boolean work) throws IOException {
        boolean mixed = free().anyMatch(it -> areUnits(it) && it.texts().size() > 1)
                || layout.columns()
                        .find(Field.UNIT)
                        .filter(it -> layout.columns().values(it).texts().size() > 1)
                        .isPresent();
        if (layout.columns().isStated(Field.METER) || mapping.meterChoices().meterId() != null) {
            return;
        }
        for (AssetDirectory.ClassFacts assetClass : classes()) {
            if (assetClass.usageUnit() != UsageUnit.DAYS) {
                Collection<Integer> further =
                        layout.further().of(assetClass, true).values();
                Predicate<ColumnValues> suits =
                        it -> !further.contains(it.position()) && Units.suits(it.header(), assetClass.usageUnit());
                if (!mixed && !layout.columns().has(Field.METER_ID)) {
                    doubtNamed(timelines, suits, work);
                }
                choose(timelines, suits, assetClass.usageUnit(), !further.isEmpty());
            }
        }
    }

    /** A column of units says what the meter counts, where its header does not. */
    void findUnits() {
        Columns<Field> columns = layout.columns();
        Predicate<ColumnValues> fits = it -> areUnits(it)
                && !it.hasWord(OTHER_NUMBERS)
                && layout.meters().stream()
                        .anyMatch(meter -> it.texts().stream()
                                .flatMap(text -> Units.named(StringUtils.stripEnd(text, ".")).stream())
                                .anyMatch(unit ->
                                        Units.suits(layout.table().headers().get(meter), unit)));
        columns.doubtUnless(
                Field.UNIT,
                it -> layout.meters().size() == 1
                        && it.mostly(cell -> Units.named(StringUtils.stripEnd(cell.text(), "."))
                                .isPresent()));
        if (layout.meters().size() == 1) {
            columns.judge(Field.UNIT, fits.and(it -> it.hasWord(List.of("unit", "units", "uom", "einheit"))));
            columns.askAboutRivals(List.of(Field.UNIT));
            columns.askAbout(Field.UNIT, "the unit of the meter", fits);
        }
    }

    private void doubtNamed(Timelines timelines, Predicate<ColumnValues> suits, boolean work) throws IOException {
        for (ColumnValues it : named().filter(suits).toList()) {
            Timelines.Trend trend = timelines.trend(it.position());
            boolean vague = VAGUE.contains(it.key());
            boolean likeLabour = work
                    && !listsReadings()
                    && vague
                    && Units.inHeader(it.header()).equals(Optional.of(UsageUnit.HOURS))
                    && trend.largest() <= HOURS_OF_A_JOB;
            boolean hasOther = named().filter(suits).count() > 1;
            if (trend.wanders(4) && !vague && !hasOther && !LOOSE.contains(it.key())) {
                layout.notes()
                        .add(
                                StringUtils.capitalize(layout.table().column(it.position()))
                                        + " is read as the meter, though its values often fall. Check the columns of the asset and the date.");
            } else if (trend.wanders(vague ? 2 : 4) || (likeLabour && (trend.falls() > 0 || hasOther))) {
                if (!hasOther && !(work && vague) && likely(suits).findAny().isEmpty()) {
                    throw layout.columns()
                            .whether(
                                    Field.METER,
                                    it.position(),
                                    "whose values do not rise with the date as those of a meter do");
                }
                drop(it);
                layout.notes()
                        .add(StringUtils.capitalize(layout.table().column(it.position()))
                                + " is not read as the meter, since its values do not rise with the date; "
                                + layout.columns().option(Field.METER, it.position()) + " reads it.");
            } else if (likeLabour && (trend.values() > 2 || trend.rises() > 0)) {
                throw layout.columns()
                        .whether(
                                Field.METER,
                                it.position(),
                                "which could be the meter, or the hours that each job took");
            } else if (likeLabour) {
                layout.notes()
                        .add(StringUtils.capitalize(layout.table().column(it.position()))
                                + " is read as the meter, and not as the hours that a job took.");
            }
        }
    }

    /** @param hasFurther whether the file has further meters of the class, and so may well lack the main one */
    private void choose(Timelines timelines, Predicate<ColumnValues> suits, UsageUnit unit, boolean hasFurther)
            throws IOException {
        List<Integer> named = named().filter(suits).map(ColumnValues::position).toList();
        List<Integer> found = new ArrayList<>(named);
        if (named().filter(suits).allMatch(it -> VAGUE.contains(it.key()))) {
            for (ColumnValues it : likely(suits).toList()) {
                if (!timelines.trend(it.position()).wanders(2)) {
                    found.add(it.position());
                }
            }
        }
        if (found.isEmpty()) {
            if (!hasFurther) {
                askAboutRising(timelines, suits);
            }
            return;
        }
        int first = found.get(0);
        for (int other : found.subList(1, found.size())) {
            ColumnValues column = layout.columns().values(other);
            if (!VAGUE.contains(layout.columns().values(first).key())
                    && VAGUE.contains(column.key())
                    && 2 * timelines.trend(other).median()
                            < timelines.trend(first).median()) {
                drop(column);
            } else if (!timelines.agree(first, other)) {
                throw layout.columns().whichOf(Field.METER, List.of(first, other));
            }
        }
        if (named.isEmpty()) {
            layout.further().best(found.stream(), unit).ifPresent(layout.meters()::add);
        }
    }

    /** Under any header. One that names a unit needs less to go by. */
    private void askAboutRising(Timelines timelines, Predicate<ColumnValues> suits) throws IOException {
        for (ColumnValues it : numeric().filter(suits).toList()) {
            Timelines.Trend trend = timelines.trend(it.position());
            boolean hasUnit = Units.inHeader(it.header()).isPresent() || it.hasWord(List.of("reading", "counter"));
            if (hasUnit
                    ? trend.median() > 2 * HOURS_OF_A_JOB && trend.risesAtLeast(0)
                    : trend.risesAtLeast(4) && !trend.shared() && !it.numberTheRows()) {
                throw layout.columns().whether(Field.METER, it.position(), "which is not used, and could be the meter");
            }
        }
    }

    private boolean listsReadings() {
        return layout.columns().find(Field.EVENT).map(layout.columns()::values).stream()
                .flatMap(it -> it.texts().stream())
                .anyMatch(it -> Meaning.ofEvent(it).equals(Optional.of(Meaning.READING)));
    }

    private void drop(ColumnValues column) {
        layout.meters().remove(Integer.valueOf(column.position()));
        layout.columns().doubtUnless(Field.METER, it -> it.position() != column.position());
    }

    private Stream<ColumnValues> named() {
        return List.copyOf(layout.meters()).stream().map(layout.columns()::values);
    }

    /** Those whose headers have a word for a meter. */
    private Stream<ColumnValues> likely(Predicate<ColumnValues> suits) {
        return numeric()
                .filter(suits)
                .filter(it -> it.hasWord(WORDS)
                        || (it.hasWord(List.of("engine", "operating")) && it.hasWord(List.of("hours", "hrs", "hour"))));
    }

    /** In a list of assets, the last reading is the one that holds. */
    private Stream<ColumnValues> numeric() {
        return free().filter(it -> !it.texts().isEmpty() && it.mayBeNumbers() && !it.hasWord(OTHER_NUMBERS))
                .filter(it -> layout.contents() == Contents.ASSETS
                        ? !it.hasWord(List.of("service", "serviced", "oil", "in"))
                        : ColumnGuess.isToThePoint(it));
    }

    private Stream<ColumnValues> free() {
        return layout.columns()
                .free()
                .filter(it -> !layout.meters().contains(it))
                .mapToObj(layout.columns()::values);
    }

    /** Those of the first rows' assets. */
    private List<AssetDirectory.ClassFacts> classes() {
        Map<String, String> given = mapping.assetChoices().classesByText();
        return layout.table().sample().stream()
                .flatMap(row -> textOf(row, Field.ASSET)
                        .or(() -> Optional.ofNullable(mapping.assetChoices().assetId()))
                        .flatMap(fleet::known)
                        .map(AssetDirectory.Asset::classId)
                        .or(() -> textOf(row, Field.CLASS).map(it -> given.getOrDefault(Names.folded(it), it)))
                        .flatMap(fleet::findClass)
                        .or(() -> Optional.ofNullable(mapping.classId()).flatMap(fleet::findClass))
                        .stream())
                .distinct()
                .toList();
    }

    private Optional<String> textOf(TableRow row, Field field) {
        return layout.columns().find(field).map(it -> row.cell(it).text()).filter(it -> !it.isEmpty());
    }
}
