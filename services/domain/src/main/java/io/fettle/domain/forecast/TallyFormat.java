package io.fettle.domain.forecast;

import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Tally;
import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.Set;

/**
 * The stored form of some months of a {@link Tally}: a bit for each figure that is not 0 in all of them, and then those figures in
 * single precision, month by month, so that a fleet's are quick to sum.
 */
@SuppressWarnings("EnumOrdinal") // The order of the figures is part of the format.
public final class TallyFormat {

    /** The most months that can be asked for. */
    public static final int MOST_MONTHS = 36;

    /** One more, which covers the turn of a month. */
    public static final int STORED_MONTHS = MOST_MONTHS + 1;

    /** The months that are stored apart from the later ones, as most questions need no others. */
    public static final int NEAR_MONTHS = Costing.COMPARED_MONTHS;

    private static final Figure[] FIGURES = Figure.values();

    /** Costs that fall on a day. The others run, and shrink as the month goes by. */
    private static final Set<Figure> LUMPS = EnumSet.of(
            Figure.PM, Figure.REPLACEMENT, Figure.CERTAIN, Figure.SAVED_ON_JOBS, Figure.SERVICED, Figure.REPLACED);

    private TallyFormat() {}

    public static int numberOf(YearMonth month) {
        return 12 * month.getYear() + month.getMonthValue() - 1;
    }

    /** The months from {@code from} up to {@code to}, as far as the tally has them. */
    public static byte[] write(Tally tally, int from, int to) {
        int end = Math.min(to, tally.months());
        int present = 0;
        for (int month = from; month < end; month++) {
            for (Figure figure : FIGURES) {
                present |= tally.get(month, figure) == 0 ? 0 : 1 << figure.ordinal();
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(
                        Integer.BYTES + Math.max(0, end - from) * Integer.bitCount(present) * Float.BYTES)
                .putInt(present);
        for (int month = from; month < end; month++) {
            for (int left = present; left != 0; left &= left - 1) {
                bytes.putFloat((float) tally.get(month, first(left)));
            }
        }
        return bytes.array();
    }

    /**
     * Adds stored months to a sum that starts with the present month. The jobs of earlier months are still to be done.
     *
     * @param offset the month of the sum that the first of them is
     * @param shareLeft of the present month's running costs
     */
    static void addTo(Tally sum, byte[] stored, int offset, double shareLeft) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        int present = bytes.getInt();
        for (int month = offset; month < sum.months() && bytes.hasRemaining(); month++) {
            for (int left = present; left != 0; left &= left - 1) {
                if (month > 0) {
                    sum.add(month, first(left), bytes.getFloat());
                } else {
                    addPassing(sum, first(left), bytes.getFloat(), month == 0 ? shareLeft : 0);
                }
            }
        }
    }

    private static Figure first(int bits) {
        return FIGURES[Integer.numberOfTrailingZeros(bits)];
    }

    private static void addPassing(Tally sum, Figure figure, double amount, double shareLeft) {
        sum.add(0, figure, LUMPS.contains(figure) ? amount : shareLeft * amount);
        if (figure == Figure.UPKEEP) {
            sum.add(0, Figure.CERTAIN, (shareLeft - 1) * amount);
        }
    }
}
