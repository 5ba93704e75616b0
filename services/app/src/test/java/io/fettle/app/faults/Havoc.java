package io.fettle.app.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Deals faults in rounds. Those of a round strike different parts at random moments, and so overlap. The next round begins as
 * soon as Fettle has caught up. The seed fixes the faults and their timing, though not what each one interrupts.
 */
final class Havoc {
    /** The first three rounds deal one of each. */
    static final int KINDS = Fault.Target.values().length * Fault.Blow.values().length;

    private record Strike(Fault fault, int afterMillis, int forMillis) {}

    private final Cluster cluster;
    private final Random random;
    private final Map<Fault.Target, List<Fault.Blow>> decks = new EnumMap<>(Fault.Target.class);
    private final Map<String, Integer> dealt = new TreeMap<>();

    Havoc(Cluster cluster, long seed) {
        this.cluster = cluster;
        random = new Random(seed);
    }

    /** Answers how many there were of each kind. */
    Map<String, Integer> wreak(int faults) {
        for (int done = 0; done < faults; ) {
            List<Strike> round =
                    draw(done < KINDS).stream().limit(faults - done).toList();
            long start = System.nanoTime();
            play(round);
            done += round.size();
            round.forEach(it -> dealt.merge(it.fault().toString(), 1, Integer::sum));
            System.out.printf(
                    "%d of %d: %s, in %d ms%n",
                    done, faults, round.stream().map(Strike::fault).toList(), (System.nanoTime() - start) / 1_000_000);
        }
        return dealt;
    }

    private List<Strike> draw(boolean opening) {
        List<Strike> round = new ArrayList<>();
        for (Fault.Target target : Fault.Target.values()) {
            if (opening || random.nextInt(10) > 0) {
                round.add(new Strike(
                        new Fault(target, nextBlow(target, opening)), random.nextInt(1200), random.nextInt(2500)));
            }
        }
        return round.isEmpty() ? draw(opening) : round;
    }

    /** A JVM is slow to start, so after the opening it is frozen more often than it is ended. */
    private Fault.Blow nextBlow(Fault.Target target, boolean opening) {
        List<Fault.Blow> deck = decks.computeIfAbsent(target, it -> new ArrayList<>());
        if (deck.isEmpty()) {
            deck.addAll(List.of(Fault.Blow.values()));
            if (!opening) {
                deck.add(Fault.Blow.KILL);
                deck.addAll(Collections.nCopies(target == Fault.Target.POSTGRESQL ? 0 : 3, Fault.Blow.FREEZE));
            }
            Collections.shuffle(deck, random);
        }
        return deck.remove(0);
    }

    private void play(List<Strike> round) {
        // The leader has most to lose.
        ServePart victim = cluster.leader();
        Together.run(round.stream()
                .<Together.Task>map(it -> () -> strike(it, victim))
                .toList());
        // It would refuse to start while the database or Kafka was down.
        if (round.stream()
                .map(Strike::fault)
                .anyMatch(it -> it.target() == Fault.Target.SERVE && it.blow() != Fault.Blow.FREEZE)) {
            victim.start();
        }
        cluster.awaitHealth();
        cluster.awaitProgress(victim);
    }

    private void strike(Strike strike, ServePart victim) throws IOException, InterruptedException {
        Part part = switch (strike.fault().target()) {
            case SERVE -> victim;
            case POSTGRESQL -> cluster.postgres;
            case KAFKA -> cluster.kafka;
        };
        Thread.sleep(strike.afterMillis());
        if (strike.fault().blow() == Fault.Blow.FREEZE) {
            part.freeze();
            if (part == victim) {
                Thread.sleep(Cluster.SESSION.plusMillis(500).toMillis());
                // The other must take over its partitions, locks and lead, so that it wakes up out of date.
                cluster.awaitProgress(cluster.otherThan(victim));
            } else {
                Thread.sleep(500L + strike.forMillis());
            }
            part.thaw();
            return;
        }
        if (strike.fault().blow() == Fault.Blow.KILL) {
            part.kill();
        } else {
            part.stop();
        }
        if (part != victim) {
            Thread.sleep(strike.forMillis() / 5);
            part.start();
        }
    }
}
