package io.fettle.domain.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.Frailty;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On simulated lives. */
class FamilyChoiceTest {
    private final SplittableRandom random = new SplittableRandom(4);

    private static History lives(int count, DoubleSupplier life) {
        return new History(IntStream.range(0, count)
                .boxed()
                .collect(Collectors.toMap(
                        n -> "unit-" + n,
                        n -> List.of(new Observation(life.getAsDouble(), Observation.Kind.FAILURE, 1)))));
    }

    private static Form.Family chosen(History history, Optional<FittedLaw> newest) {
        return FamilyChoice.of(history, RepairEffect.MINIMAL, Frailty.NONE, newest);
    }

    @Test
    void clearEvidenceChoosesItsFamily() {
        History history = lives(1500, () -> 900 * Math.exp(0.6 * random.nextGaussian()));
        assertThat(chosen(history, Optional.empty())).isEqualTo(Form.Family.LOGNORMAL);
        Lifetime law = Fitter.fit(history, new Form(Form.Family.LOGNORMAL, RepairEffect.MINIMAL, Form.Pm.PERFECT))
                .fitted()
                .orElseThrow()
                .estimate()
                .lifetime();
        assertThat(law.shape()).isCloseTo(0.6, within(4 * 0.6 / Math.sqrt(3000)));
        assertThat(Math.log(law.scale() / 900)).isCloseTo(0, within(4 * 0.6 / Math.sqrt(1500)));
        assertThat(chosen(lives(1500, () -> 900 * Math.pow(1 / random.nextDouble() - 1, 0.25)), Optional.empty()))
                .isEqualTo(Form.Family.LOG_LOGISTIC);
        assertThat(chosen(lives(1500, () -> 200 * Math.log1p(random.nextExponential() / 0.1)), Optional.empty()))
                .isEqualTo(Form.Family.GOMPERTZ);
    }

    @Test
    void failuresSoonAfterEachJobAreNotTakenForWear() {
        var history = new History(IntStream.range(0, 15)
                .boxed()
                .collect(Collectors.toMap(
                        n -> "unit-" + n,
                        n -> List.of(
                                new Observation(5, Observation.Kind.FAILURE, 1),
                                new Observation(20, Observation.Kind.FAILURE, 1),
                                new Observation(90, Observation.Kind.FAILURE, 1),
                                new Observation(400, Observation.Kind.FAILURE, 1),
                                new Observation(800, Observation.Kind.END, 1)))));
        assertThat(history.shareYoungerThan(40, RepairEffect.MINIMAL)).isCloseTo(40 / 800.0, within(1e-12));
        assertThat(history.shareYoungerThan(40, RepairEffect.KIJIMA_1))
                .isCloseTo((5 + 15 + 3 * 40) / 800.0, within(1e-12));

        Form form = new Form(chosen(history, Optional.empty()), RepairEffect.MINIMAL, Form.Pm.PERFECT);
        Lifetime law =
                Fitter.fit(history, form).fitted().orElseThrow().estimate().lifetime();
        assertThat(law.wearsOutInService()).isFalse();
    }

    @Test
    void aWeibullFleetSeldomLeavesItsFamily() {
        assertThat(IntStream.range(0, 30)
                        .mapToObj(n -> chosen(
                                lives(12 + 3 * n, () -> 900 * Math.pow(random.nextExponential(), 0.4)),
                                Optional.empty()))
                        .filter(it -> it != Form.Family.WEIBULL))
                .hasSizeLessThan(3);
    }

    @Test
    void aFamilyGoesWithTheEvidenceForIt() {
        History corrected = lives(400, () -> 900 * Math.pow(random.nextExponential(), 0.4));
        var before = new FittedLaw(1, 400, new FittedLaw.Fitted(new Lognormal(1, 900), null), null, List.of(), null);
        assertThat(chosen(corrected, Optional.of(before))).isEqualTo(Form.Family.WEIBULL);
    }

    @Test
    void theFamilyStandsUntilTheFailuresHaveGrown() {
        History history = lives(400, () -> 900 * Math.exp(random.nextGaussian()));
        IntFunction<Optional<FittedLaw>> fittedTo = failures -> Optional.of(
                new FittedLaw(1, failures, new FittedLaw.Fitted(new Weibull(1, 900), null), null, List.of(), null));
        assertThat(chosen(history, fittedTo.apply(390))).isEqualTo(Form.Family.WEIBULL);
        assertThat(chosen(history, fittedTo.apply(200))).isNotEqualTo(Form.Family.WEIBULL);
    }
}
