package io.fettle.domain.forecast;

import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Tally;
import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The stored form of a {@link Tally}: its figures in single precision, month by month, so that a fleet's are quick to sum. */
public final class TallyFormat {
    /** The most months that can be asked for. One more is stored, which covers the turn of a month. */
    public static final int MOST_MONTHS = 36;

    public static final int BYTES_A_MONTH = Tally.FIGURES * Float.BYTES;

    private static final Figure[] FIGURES = Figure.values();

    /** Costs that fall on a day. The others run, and shrink as the month goes by. */
    private static final Set<Figure> LUMPS = EnumSet.of(Figure.PM, Figure.REPLACEMENT, Figure.CERTAIN);

    private TallyFormat() {}

    public static int numberOf(YearMonth month) {
        return 12 * month.getYear() + month.getMonthValue() - 1;
    }

    /** Months with nothing in them are left off the end. */
    public static byte[] write(Tally tally) {
        ByteBuffer bytes = ByteBuffer.allocate(tally.months() * BYTES_A_MONTH);
        int used = 0;
        for (int month = 0; month < tally.months(); month++) {
            for (Figure figure : FIGURES) {
                bytes.putFloat((float) tally.get(month, figure));
                used = tally.get(month, figure) == 0 ? used : month + 1;
            }
        }
        return Arrays.copyOf(bytes.array(), used * BYTES_A_MONTH);
    }

    /**
     * Adds a stored tally to a sum that starts with the present month. The jobs of earlier months are still to be done.
     *
     * @param offset the month of the sum that its first one is
     * @param shareLeft of the present month's running costs
     */
    public static void addTo(Tally sum, byte[] stored, int offset, double shareLeft) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        for (int month = offset; month < sum.months() && bytes.hasRemaining(); month++) {
            if (month > 0) {
                for (Figure figure : FIGURES) {
                    sum.add(month, figure, bytes.getFloat());
                }
            } else {
                addPassing(sum, bytes, month == 0 ? shareLeft : 0);
            }
        }
    }

    private static void addPassing(Tally sum, ByteBuffer bytes, double shareLeft) {
        for (Figure figure : FIGURES) {
            float amount = bytes.getFloat();
            sum.add(0, figure, LUMPS.contains(figure) ? amount : shareLeft * amount);
            if (figure == Figure.UPKEEP) {
                sum.add(0, Figure.CERTAIN, (shareLeft - 1) * amount);
            }
        }
    }
}
