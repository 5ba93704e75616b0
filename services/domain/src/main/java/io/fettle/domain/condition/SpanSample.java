package io.fettle.domain.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Cuts the spans that are fitted to a bounded number. Every failure stays. Those just before one say most, so they get half of the room; of the
 * others, every k-th stands for k, which leaves the likelihood unbiased.
 */
final class SpanSample {
    private static final int NEAR = 30;

    private SpanSample() {}

    static List<List<SignalSpan>> of(List<List<SignalSpan>> lives, int most) {
        long all = lives.stream().mapToLong(List::size).sum();
        if (all <= most) {
            return lives;
        }
        long near = Math.min(
                all,
                NEAR
                        * lives.stream()
                                .flatMap(List::stream)
                                .filter(it -> it.failed)
                                .count());
        int nearStride = (int) (1 + 2 * near / most);
        int farStride = (int) Math.max(nearStride, 1 + 2 * (all - near) / most);
        // The same spans are kept under every smoothing, so that their likelihoods compare.
        var random = new SplittableRandom(1);
        List<List<SignalSpan>> kept = new ArrayList<>();
        for (List<SignalSpan> life : lives) {
            List<SignalSpan> own = new ArrayList<>();
            int phase = random.nextInt(nearStride * farStride);
            int failure = Integer.MAX_VALUE;
            for (int i = life.size() - 1; i >= 0; i--) {
                failure = life.get(i).failed ? i : failure;
                int stride = failure == i ? 1 : failure - i <= NEAR ? nearStride : farStride;
                if ((i + phase) % stride == 0) {
                    own.add(life.get(i).standingFor(stride));
                }
            }
            kept.add(own);
        }
        return kept;
    }
}
