package io.fettle.model.ageing;

/** What the repair of a minor failure does to an asset. */
public enum RepairEffect {
    /** Changes nothing. */
    MINIMAL,
    /** Removes a share of the virtual age gained since the last action. */
    KIJIMA_1,
    /** Removes a share of the whole virtual age. */
    KIJIMA_2;

    public AssetState apply(AssetState state, double effectiveness) {
        return switch (this) {
            case MINIMAL -> state;
            case KIJIMA_1 -> state.repaired(state.virtualAge() - effectiveness * state.gainedSinceAction());
            case KIJIMA_2 -> state.repaired(state.virtualAge() * (1 - effectiveness));
        };
    }
}
