package io.fettle.store.depot;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.depot.DepotSpec;

/** A depot with its id. */
public record DepotView(String id, @JsonUnwrapped DepotSpec spec) {}
