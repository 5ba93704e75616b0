package io.fettle.platform.assetclass;

import java.time.Instant;
import java.util.List;

/** A class with all of its versions, oldest first and numbered from 1. */
public record AssetClass(String id, List<Version> versions) {
    public record Version(Instant createdAt, ClassSpec spec) {}

    public int version() {
        return versions.size();
    }

    public ClassSpec spec() {
        return spec(version());
    }

    public ClassSpec spec(int version) {
        return versions.get(version - 1).spec();
    }

    /** The version in force at that time. History before the first version uses the first. */
    public ClassSpec specAt(Instant time) {
        int version = version();
        while (version > 1 && versions.get(version - 1).createdAt().isAfter(time)) {
            version--;
        }
        return spec(version);
    }
}
