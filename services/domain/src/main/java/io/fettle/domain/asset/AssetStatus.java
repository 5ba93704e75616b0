package io.fettle.domain.asset;

/** Where an asset stands. */
public enum AssetStatus {
    /** Its events are kept, and count once its registration and its class are known. */
    WAITING,
    IN_SERVICE,
    /** After a major failure, until a replacement. */
    OUT_OF_SERVICE,
    RETIRED,
    /** Its events are kept, but no ages could be derived from them. */
    ERROR
}
