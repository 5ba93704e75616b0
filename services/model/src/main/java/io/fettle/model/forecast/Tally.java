package io.fettle.model.forecast;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every {@link Figure} of some months in a row, counted from 0. */
@SuppressWarnings("EnumOrdinal") // A fleet's forecast adds millions of these, which rules out a map.
public final class Tally {
    public static final int FIGURES = Figure.values().length;

    private final double[] values;

    public Tally(int months) {
        values = new double[months * FIGURES];
    }

    public int months() {
        return values.length / FIGURES;
    }

    public double get(int month, Figure figure) {
        return values[month * FIGURES + figure.ordinal()];
    }

    public void add(int month, Figure figure, double amount) {
        values[month * FIGURES + figure.ordinal()] += amount;
    }

    /** The same figures that many months later, as far as they still fit. */
    public Tally delayed(int months) {
        var later = new Tally(months());
        int skipped = Math.min(values.length, months * FIGURES);
        System.arraycopy(values, 0, later.values, skipped, values.length - skipped);
        return later;
    }

    public double cost(int month) {
        double sum = 0;
        for (Figure figure : Figure.COSTS) {
            sum += get(month, figure);
        }
        return sum;
    }

    /** The standard error of the cost of all its months that comes from the fit, as a share of that cost. */
    public double errorOfFit() {
        double shift = shift();
        return shift == 0 ? 0 : shift / totalCost();
    }

    /** That standard error itself. */
    double shift() {
        return Math.sqrt(Figure.SHIFTS.stream()
                .mapToDouble(shift -> Math.pow(total(shift), 2))
                .sum());
    }

    /** Of all its months. */
    public double totalCost() {
        return IntStream.range(0, months()).mapToDouble(this::cost).sum();
    }

    /** What the plan saves in that month, against its baseline. */
    public double saving(int month) {
        return get(month, Figure.SAVED_ON_JOBS) + get(month, Figure.SAVED_ON_RUNNING);
    }

    public double total(Figure figure) {
        return IntStream.range(0, months())
                .mapToDouble(month -> get(month, figure))
                .sum();
    }

    /** The months from {@code from} up to {@code to}, as one. */
    Tally summed(int from, int to) {
        var sum = new Tally(1);
        for (int i = from * FIGURES; i < to * FIGURES; i++) {
            sum.values[i % FIGURES] += values[i];
        }
        return sum;
    }

    static Tally ofMachine(List<Tally> clocks, int months) {
        var sum = new Tally(months);
        clocks.forEach(sum::addAll);
        Optional<Tally> compared = clocks.stream()
                .filter(it -> it.total(Figure.COMPARED_USAGE) > 0)
                .findFirst();
        for (int month = 0; month < months; month++) {
            double squares = 0;
            for (Figure shift : Figure.SHIFTS) {
                for (Tally clock : clocks) {
                    squares += Math.pow(clock.get(month, shift), 2);
                }
                sum.set(month, shift, 0);
            }
            sum.set(month, Figure.FIRST_SHIFT, Math.sqrt(squares));
            sum.set(
                    month,
                    Figure.COMPARED_USAGE,
                    compared.isPresent() ? compared.get().get(month, Figure.COMPARED_USAGE) : 0);
        }
        return sum;
    }

    private void set(int month, Figure figure, double amount) {
        values[month * FIGURES + figure.ordinal()] = amount;
    }

    void addAll(Tally more) {
        addAll(more, 1);
    }

    void addAll(Tally more, double weight) {
        for (int i = 0; i < more.values.length; i++) {
            values[i] += weight * more.values[i];
        }
    }

    double jobCost(int month) {
        return get(month, Figure.PM) + get(month, Figure.REPLACEMENT);
    }

    double failureCost(int month) {
        return get(month, Figure.REPAIR) + get(month, Figure.MAJOR_FAILURE);
    }

    boolean isWithin(double largest) {
        for (double value : values) {
            if (!(Math.abs(value) <= largest)) {
                return false;
            }
        }
        return true;
    }
}
