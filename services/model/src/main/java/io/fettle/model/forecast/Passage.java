package io.fettle.model.forecast;

import io.fettle.model.ageing.AssetState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset's way through one lessee's mission, as its forecast has it.
 *
 * @param tally what falls to that lessee
 * @param before the states that it may start in
 * @param after those that it may come back in
 * @param survival the chance of no major failure, where one would renew the asset
 */
public record Passage(
        Tally tally,
        List<Likely> before,
        List<Likely> after,
        @Nullable Double survival) {

    public record Likely(double chance, AssetState state) {}
}
