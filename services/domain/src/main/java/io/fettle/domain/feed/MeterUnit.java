package io.fettle.domain.feed;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What an outside meter counts in. */
public enum MeterUnit {
    MILLISECONDS(Measure.TIME, 1, "ms", "millisecond", "millis"),
    SECONDS(Measure.TIME, 1000, "s", "sec", "secs", "second"),
    MINUTES(Measure.TIME, 60_000, "min", "mins", "minute"),
    HOURS(Measure.TIME, 3_600_000, "h", "hr", "hrs", "hour"),
    METRES(Measure.DISTANCE, 1000, "m", "metre", "meter", "meters"),
    KM(Measure.DISTANCE, 1_000_000, "kms", "kilometre", "kilometres", "kilometer", "kilometers"),
    MILES(Measure.DISTANCE, 1_609_344, "mi", "mile"),
    CYCLES(Measure.COUNT, 1, "cycle");

    private static final int DECIMALS = 6;

    public enum Measure {
        TIME,
        DISTANCE,
        COUNT
    }

    private final Measure measure;
    private final long size;
    private final String spellings;

    /** @param size in milliseconds or millimetres, in which every unit is a whole number */
    MeterUnit(Measure measure, long size, String... spellings) {
        this.measure = measure;
        this.size = size;
        this.spellings = String.join("|", spellings);
    }

    public static MeterUnit spelt(String field, String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        // A capital M is written for miles as well as for metres.
        return Stream.of(values())
                .filter(it -> !text.strip().equals("M"))
                .filter(it -> word.equals(PublicName.of(it)) || word.matches(it.spellings))
                .findFirst()
                .orElseThrow(() -> new InvalidField(field, "is not a known unit: " + Text.quoted(text)));
    }

    /** Absent if the class counts something else. */
    public Optional<Double> convert(double amount, UsageUnit to) {
        return of(to).filter(it -> it.measure == measure).map(it -> in(it, amount));
    }

    static Optional<MeterUnit> of(UsageUnit unit) {
        return switch (unit) {
            case HOURS -> Optional.of(HOURS);
            case KM -> Optional.of(KM);
            case MILES -> Optional.of(MILES);
            case CYCLES -> Optional.of(CYCLES);
            case DAYS -> Optional.empty();
        };
    }

    /** Its first spelling. Stored events have it in their ids. */
    String symbol() {
        return spellings.split("\\|", 2)[0];
    }

    /** For people, who think in neither milliseconds nor metres. */
    String describe(double amount) {
        MeterUnit shown = measure == Measure.TIME ? HOURS : this == METRES ? KM : this;
        return Figures.number(in(shown, amount)) + " " + PublicName.of(shown);
    }

    public Measure measure() {
        return measure;
    }

    private double in(MeterUnit other, double amount) {
        return BigDecimal.valueOf(amount)
                .multiply(BigDecimal.valueOf(size))
                .divide(BigDecimal.valueOf(other.size), DECIMALS, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
