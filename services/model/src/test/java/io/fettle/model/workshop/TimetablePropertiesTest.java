package io.fettle.model.workshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimetablePropertiesTest {
    /** {@code -Dworkshops=N} tries more of them. */
    private static final int SMALL_CASES = Integer.getInteger("workshops", 300);

    /** The cost of a job that must fit and cannot would hide any other error, so it is set aside. */
    @Test
    void smallWorkshopsAreWithinOnePercentOfAnExhaustiveSearch() {
        for (long seed = 0; seed < SMALL_CASES; seed++) {
            Workshop workshop = Workshops.small(seed);
            double least = Exhaustive.leastCost(workshop);

            double found = Rules.costOf(workshop, Timetable.cheapest(workshop));

            assertThat(found - least).as("seed %d", seed).isBetween(-1e-6, 0.01 * (least % Workshops.MUST) + 1e-6);
        }
    }

    @Test
    void noHardRuleIsBrokenAndTheSameWorkshopGivesTheSameTimetable() {
        for (long seed = 0; seed < 40; seed++) {
            Timetable timetable = Timetable.cheapest(Workshops.medium(seed));

            assertThat(Rules.costOf(Workshops.medium(seed), timetable))
                    .as("seed %d", seed)
                    .isFinite();
            assertThat(Timetable.cheapest(Workshops.medium(seed)))
                    .as("seed %d", seed)
                    .isEqualTo(timetable);
        }
    }

    @Test
    void mendingBreaksNoRuleAndNeverMakesATimetableDearer() {
        for (long seed = 200; seed < 220; seed++) {
            Workshop workshop = Workshops.medium(seed);
            Timetable first = Timetable.mended(workshop);

            Timetable second = Timetable.mended(Workshops.following(workshop, first));

            assertThat(Rules.costOf(workshop, second))
                    .as("seed %d", seed)
                    .isFinite()
                    .isLessThanOrEqualTo(Rules.costOf(workshop, first));
        }
    }

    @Test
    void itsOwnAnswerIsNeverMadeDearerAndHardlyChanges() {
        long jobs = 0;
        long moved = 0;
        for (long seed = 100; seed < 130; seed++) {
            Workshop workshop = Workshops.medium(seed);
            Timetable first = Timetable.cheapest(workshop);

            Timetable second = Timetable.cheapest(Workshops.following(workshop, first));

            assertThat(Rules.costOf(workshop, second))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(Rules.costOf(workshop, first));
            jobs += workshop.jobs().size();
            moved += moved(first, second);
        }
        assertThat(moved).isLessThan(jobs / 50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.95, 1.1})
    void aBusyWorkshopStaysAsItIsThoughMovingCostsNothing(double load) {
        Workshop workshop = Workshops.smooth(200, 4, load, 1);
        Timetable first = Timetable.cheapest(workshop);

        assertThat(moved(first, Timetable.cheapest(Workshops.following(workshop, first))))
                .isLessThanOrEqualTo(4);
    }

    /** The search could not find these places: each job has one free start, in a perfect packing, and no slope to it. */
    @Test
    void currentPlacesThatCannotBeBeatenAreKeptWithTheirBays() {
        var random = new SplittableRandom(1);
        List<Job> jobs = new ArrayList<>();
        for (int bay = 0; bay < 3; bay++) {
            int start = 0;
            while (start < 200) {
                var place = new Place(bay, start);
                int length = Math.min(200 - start, random.nextInt(3, 30));
                jobs.add(new Job(jobs.size(), length, slot -> slot == 0 ? 0 : 1, 100, place));
                start += length;
            }
        }
        Collections.shuffle(jobs, new Random(1));

        assertThat(Timetable.cheapest(new Workshop(3, 200, List.of(), jobs)).places())
                .isEqualTo(jobs.stream().map(job -> Optional.of(job.current())).toList());
    }

    /** Smith's rule (1956): in one bay, with costs that rise in a line, the best order is by length over slope. */
    @Test
    void aQueueOfRepairsCostsWhatSmithsRuleGives() {
        var random = new SplittableRandom(1);
        List<Job> jobs = IntStream.range(0, 150)
                .mapToObj(asset -> {
                    double slope = random.nextDouble(1, 20);
                    return new Job(asset, random.nextInt(4, 33), slot -> slope * slot, 1e6, null);
                })
                .toList();
        double least = 0;
        int start = 0;
        for (Job job : jobs.stream()
                .sorted(Comparator.comparingDouble(
                        it -> it.length() / it.costAt().applyAsDouble(1)))
                .toList()) {
            least += job.costAt().applyAsDouble(start);
            start += job.length();
        }
        var workshop = new Workshop(1, start + 100, List.of(), jobs);

        assertThat(Rules.costOf(workshop, Timetable.cheapest(workshop))).isBetween(least - 1e-6, 1.001 * least);
    }

    private static long moved(Timetable before, Timetable after) {
        return IntStream.range(0, before.places().size())
                .filter(i -> !before.places().get(i).equals(after.places().get(i)))
                .count();
    }
}
