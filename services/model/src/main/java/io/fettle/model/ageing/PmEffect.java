package io.fettle.model.ageing;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.Require;
import io.fettle.model.lifetime.Lifetime;
import org.jspecify.annotations.Nullable;

/** What a PM does to an asset. */
public sealed interface PmEffect {
    /** @param reported the effectiveness ρ written on this PM, if any; the hazard-based effects do not use it */
    AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported);

    /** As good as new, unless the PM was reported as less effective: then it acts as {@link Kijima2}. */
    record Perfect() implements PmEffect {
        @Override
        public AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported) {
            return new Kijima2(1).apply(lifetime, state, reported);
        }
    }

    /** Removes a share of the virtual age gained since the last action. */
    record Kijima1(double effectiveness) implements PmEffect {
        public Kijima1 {
            Require.share("effectiveness", effectiveness);
        }

        @Override
        public AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported) {
            double removed = requireNonNullElse(reported, effectiveness) * state.gainedSinceAction();
            return state.maintained(state.virtualAge() - removed, state.hazardOffset());
        }
    }

    /** Removes a share of the whole virtual age. */
    record Kijima2(double effectiveness) implements PmEffect {
        public Kijima2 {
            Require.share("effectiveness", effectiveness);
        }

        @Override
        public AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported) {
            double kept = 1 - requireNonNullElse(reported, effectiveness);
            return state.maintained(state.virtualAge() * kept, state.hazardOffset());
        }
    }

    /**
     * Takes the wear back but keeps the hazard reached so far (Canfield, as used by Jung, Park and Yum).
     *
     * @param restoration the share of the wear since the last action that is taken back; without it, all wear is
     */
    record Canfield(@Nullable Double restoration) implements PmEffect {
        public Canfield {
            Require.between("restoration", restoration, 1e-9, 1);
        }

        public Canfield() {
            this(null);
        }

        /** The age that a PM leaves of that one. */
        public double left(double worn, double gained) {
            return restoration == null ? 0 : Math.max(0, worn - restoration * gained);
        }

        /** A hazard that falls has no rise to keep, and its h(0) may be infinite. */
        public static double kept(Lifetime lifetime, double worn, double left) {
            return lifetime.wearsOut() ? Math.max(0, lifetime.hazard(worn) - lifetime.hazard(left)) : 0;
        }

        @Override
        public AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported) {
            double left = left(state.virtualAge(), state.gainedSinceAction());
            return state.maintained(left, state.hazardOffset() + kept(lifetime, state.virtualAge(), left));
        }
    }

    /** Restarts the wear on top of a hazard that grows with the age (Finkelstein and Shafiee, section 3). */
    record Residual(double residualHazard) implements PmEffect {
        public Residual {
            Require.notNegative("residualHazard", residualHazard);
        }

        @Override
        public AssetState apply(Lifetime lifetime, AssetState state, @Nullable Double reported) {
            return state.maintained(0, residualHazard * state.age());
        }
    }
}
