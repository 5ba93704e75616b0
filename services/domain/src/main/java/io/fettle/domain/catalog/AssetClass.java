package io.fettle.domain.catalog;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class with all of its versions, oldest first and numbered from 1, and every fit that it has used.
 *
 * @param fit the number of the one in use
 * @param pinned whether a planner has chosen that one, so that no refit takes its place
 * @param spec the latest version, with that fit's law
 */
public record AssetClass(
        String id,
        List<Version> versions,
        Map<Integer, FittedLaw> fittedLaws,
        @Nullable Integer fit,
        boolean pinned,
        ClassSpec spec) {
    public record Version(Instant createdAt, ClassSpec spec) {}

    static AssetClass of(String id, Version first) {
        return new AssetClass(id, List.of(first), Map.of(), null, false, first.spec());
    }

    AssetClass with(Version next) {
        return new AssetClass(
                id,
                Stream.concat(versions.stream(), Stream.of(next)).toList(),
                fittedLaws,
                fit,
                pinned,
                withFit(next.spec(), fit));
    }

    /** This class once it has taken up that fit, or none. */
    public AssetClass using(Optional<FittedLaw> fittedLaw, boolean pin) {
        Map<Integer, FittedLaw> all = new HashMap<>(fittedLaws);
        fittedLaw.ifPresent(it -> all.put(it.number(), it));
        return new AssetClass(
                id,
                versions,
                Map.copyOf(all),
                fittedLaw.map(FittedLaw::number).orElse(null),
                pin,
                fittedLaw.map(it -> it.appliedTo(configured())).orElse(configured()));
    }

    public int version() {
        return versions.size();
    }

    /** The latest version, as the planner wrote it. */
    public ClassSpec configured() {
        return versions.get(version() - 1).spec();
    }

    public ClassSpec spec(int version, @Nullable Integer number) {
        return version == version() && Objects.equals(number, fit)
                ? spec
                : withFit(versions.get(version - 1).spec(), number);
    }

    /** The version in force at that time, without any fit. History before the first version uses the first. */
    public ClassSpec specAt(Instant time) {
        int index = version() - 1;
        while (index > 0 && versions.get(index).createdAt().isAfter(time)) {
            index--;
        }
        return versions.get(index).spec();
    }

    public Optional<FittedLaw> fittedLaw(@Nullable Integer number) {
        return Optional.ofNullable(number).map(fittedLaws::get);
    }

    /** Whether a refit could change anything. */
    public boolean learns() {
        return spec.learnsLifetime() || spec.learnsRisk() || fit != null;
    }

    /** The k of its risk factors. There is none until the class has learned from a failure. */
    public Optional<Double> riskShape() {
        return fittedLaw(fit)
                .filter(it -> spec.learnsRisk())
                .flatMap(it -> spec.givenRiskShape().or(() -> Optional.ofNullable(it.riskShape())));
    }

    private ClassSpec withFit(ClassSpec configured, @Nullable Integer number) {
        return fittedLaw(number).map(it -> it.appliedTo(configured)).orElse(configured);
    }
}
