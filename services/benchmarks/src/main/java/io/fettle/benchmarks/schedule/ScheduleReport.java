package io.fettle.benchmarks.schedule;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.depot.Week;
import io.fettle.domain.schedule.Candidate;
import io.fettle.domain.schedule.Placement;
import io.fettle.domain.schedule.ScheduleCost;
import io.fettle.domain.schedule.Scheduling;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Timetable;
import io.fettle.model.workshop.Workshop;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints the scheduling figures of {@code docs/benchmarks.md}. It is no JMH benchmark, since what a schedule costs
 * matters as much as its time.
 */
public final class ScheduleReport {
    private static final List<Double> LOADS = List.of(0.8, 0.95, 1.1);

    /** Timefold has a run from each, since the best differs between workshops. */
    private static final List<Double> TEMPERATURES = List.of(0.2, 2.0, 20.0);

    /** @param rivalSeconds what each established solver is given */
    private record Size(int jobs, int bays, double rivalSeconds) {}

    private static final List<Size> SIZES = List.of(new Size(20, 2, 3), new Size(200, 4, 5), new Size(2000, 10, 10));

    private ScheduleReport() {}

    public static void main(String[] parts) {
        for (String part : parts) {
            switch (part) {
                case "orders" -> orders();
                case "savings" -> savings();
                case "limits" -> limits();
                case "rivals" -> SIZES.forEach(ScheduleReport::rivals);
                default -> throw new IllegalArgumentException("Ask for orders, savings, limits or rivals, not " + part);
            }
        }
    }

    /** The whole of the platform's scheduling, from orders and plans to slots. The first run is in a cold JVM. */
    private static void orders() {
        List<String> hours = List.of("08:00", "16:00");
        var weekdays = new DepotSpec(
                null, 10, null, new Week(hours, hours, hours, hours, hours, null, null), null, null, null);
        var always = new DepotSpec(null, 10, null, null, null, null, null);
        List<Candidate> orders = Orders.of(2000);
        List<Candidate> slotted = schedule("10 bays, weekdays", weekdays, orders);
        schedule("the same again", weekdays, slotted);
        schedule(
                "the same, 10 of them new",
                weekdays,
                Stream.concat(
                                slotted.stream().limit(1990),
                                Orders.of(2010).stream().skip(2000))
                        .toList());
        schedule("10 bays, weekdays, warm", weekdays, orders);
        List<Candidate> hired = Orders.onHire(2000);
        schedule("the same, half of them hired out", weekdays, hired);
        schedule("the same, with 3 vans", weekdays.with(10, 3), hired);
        schedule("10 bays, never closed", always, orders);
        schedule("2 bays, weekdays", weekdays.with(2, 0), orders.subList(0, 20));
        schedule("2 bays, weekdays", weekdays.with(2, 0), orders.subList(0, 200));
        schedule("no limit, never closed", always.with(0, 0), Orders.of(20_000));
    }

    private static List<Candidate> schedule(String name, DepotSpec depot, List<Candidate> orders) {
        Timed<List<Placement>> run = Timed.of(() -> new Scheduling(depot, orders, Orders.NOW).place());
        List<Placement> placed = run.result();
        print(
                "%d orders, %s: %s; %d hours of work, %d left out, %d slots changed, extra cost %.0f",
                orders.size(),
                name,
                run.times(),
                orders.stream()
                                .mapToLong(it -> it.order().brief().duration().toMinutes())
                                .sum()
                        / 60,
                ScheduleCost.of(placed).unscheduled(),
                placed.stream()
                        .filter(it -> !it.slot().equals(it.order().slot()))
                        .count(),
                ScheduleCost.of(placed).costIn("EUR"));
        return IntStream.range(0, orders.size())
                .mapToObj(i -> new Candidate(
                        orders.get(i).order().scheduled(placed.get(i).slot(), Orders.NOW),
                        orders.get(i).subject()))
                .toList();
    }

    private static void savings() {
        for (double load : LOADS) {
            for (long seed = 11; seed <= 13; seed++) {
                Workshop workshop = Depots.of(2000, 10, load, seed);
                Timed<Timetable> run = Timed.of(() -> Timetable.cheapest(workshop));
                Outcome own = Outcome.of(workshop, run.result());
                Outcome dueFirst = Outcome.of(workshop, DueFirst.of(workshop));
                print(
                        "load %.2f, seed %d: %s; cost %.0f with %d left out, due first %.0f with %d, saving %.1f%%, over the bound %.2f%%",
                        load,
                        seed,
                        run.times(),
                        own.cost(),
                        own.leftOut(),
                        dueFirst.cost(),
                        dueFirst.leftOut(),
                        100 * (1 - own.cost() / dueFirst.cost()),
                        100 * (own.cost() / LowerBound.of(workshop, own.cost()) - 1));
            }
        }
    }

    /** The largest that the platform asks for, in the shapes that are hardest for each part of the solver. */
    private static void limits() {
        Workshop deep = Depots.of(20_000, 10, 0.65, 11);
        report("10 bays", deep, () -> Timetable.cheapest(deep));
        Workshop wide = Depots.of(20_000, 1000, 1.1, 11);
        report("1,000 bays", wide, () -> Timetable.cheapest(wide));
        for (int assets : List.of(10_000, 1)) {
            List<Job> jobs = IntStream.range(0, 20_000)
                    .mapToObj(job -> new Job(job % assets, 4 + job % 13, slot -> (1.0 + job % 7) * slot, 1e6, null))
                    .toList();
            var unlimited = new Workshop(jobs.size(), 38_400, List.of(), jobs);
            report(assets + " assets", unlimited, () -> Timetable.cheapest(unlimited));
        }
    }

    private static void rivals(Size size) {
        for (double load : LOADS) {
            Workshop workshop = Depots.of(size.jobs(), size.bays(), load, 11);
            Timetable first = DueFirst.of(workshop);
            print("%d jobs, %d bays, load %.2f", size.jobs(), size.bays(), load);
            report("Due first", workshop, () -> first);
            report("Fettle", workshop, () -> Timetable.cheapest(workshop));
            report("CP-SAT", workshop, () -> CpSatRival.solve(workshop, first, size.rivalSeconds()));
            for (double temperature : TEMPERATURES) {
                report(
                        "Timefold at " + temperature,
                        workshop,
                        () -> TimefoldRival.solve(workshop, first, temperature, size.rivalSeconds()));
            }
        }
    }

    private static void report(String name, Workshop workshop, Supplier<Timetable> solver) {
        Timed<Timetable> run = Timed.of(solver);
        Outcome outcome = Outcome.of(workshop, run.result());
        print("  %-16s cost %.3f with %d left out; %s", name, outcome.cost(), outcome.leftOut(), run.times());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
