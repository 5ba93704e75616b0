package io.fettle.domain.review;

import io.fettle.domain.asset.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One asset's whole history.
 *
 * @param steps by meter, in order and up to its latest reading. Those of the main meter have their bills
 * @param lacks the ids of the clocks that it goes without
 */
public record ReviewedAsset(Map<String, List<Step>> steps, Set<String> lacks) {
    List<Step> on(String meterId) {
        return steps.getOrDefault(meterId, List.of());
    }
}
