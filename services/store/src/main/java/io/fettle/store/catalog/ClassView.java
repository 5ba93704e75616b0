package io.fettle.store.catalog;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.catalog.ClassSpec;

/** A class in the API: what the planner said, with its id and version. */
public record ClassView(
        String id, int version, @JsonUnwrapped ClassSpec spec) {}
