package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.fit.DutyEffect;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.hire.LesseeSeverity;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.PmPrior;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.history.PastHires;
import java.util.List;
import java.util.Optional;

/**
 * What a class or an item has learned about duty and PMs, and how hard its lessees work it, in plain words.
 *
 * @param signal empty unless a duty signal's effect is left to be learned
 * @param levels some values of that signal, where it has an effect
 * @param pms empty unless a PM's effectiveness is left to be learned
 */
public record LearnedDuty(String signal, List<Level> levels, String pms, Page<LesseeSeverity> lessees) {
    private static final Paging SHOWN = Paging.of(null, "30");

    /** The severity at one value, with its 95% interval. */
    public record Level(String name, double value, double severity, double low, double high) {}

    static LearnedDuty of(Sql sql, AssetClass assetClass, FitAnswer answer) {
        return of(
                assetClass,
                answer,
                assetClass.itemId() == null ? new PastHires(sql).page(assetClass, SHOWN) : new Page<>(List.of(), null));
    }

    static LearnedDuty of(AssetClass assetClass, FitAnswer answer, Page<LesseeSeverity> lessees) {
        ClassSpec spec = assetClass.spec();
        Optional<SeveritySignal> signal = Optional.ofNullable(spec.severity()).filter(SeveritySignal::isLearned);
        Optional<DutyEffect> effect = Optional.ofNullable(answer.duty())
                .filter(it -> spec.dutyToLearn().map(SeveritySignal::signal).equals(Optional.of(it.signal())));
        return new LearnedDuty(
                signal.map(it -> inWords(it, spec, effect)).orElse(""),
                effect.filter(DutyEffect::inUse).map(it -> levelsOf(it, spec)).orElse(List.of()),
                assetClass
                        .configured()
                        .pmToLearn()
                        .map(it -> inWords(it, answer))
                        .orElse(""),
                lessees);
    }

    private static String inWords(SeveritySignal signal, ClassSpec spec, Optional<DutyEffect> effect) {
        String name = signal.signal();
        if (effect.filter(DutyEffect::inUse).isPresent()) {
            return "The effect of " + name
                    + " is learned from the failures. At a duty of 2, an asset fails twice as fast.";
        }
        String why = !spec.learnsLifetime()
                ? "Learning is off"
                : effect.isPresent()
                        ? "The failures show no clear effect of " + name
                        : "The records cannot yet tell what " + name + " does";
        return why
                + (signal.effect().isEmpty()
                        ? ", so its values change no wear and no plan."
                        : ", so your first guess stands.");
    }

    private static List<Level> levelsOf(DutyEffect effect, ClassSpec spec) {
        return List.of(
                level("Low", -1, effect, spec), level("Normal", 0, effect, spec), level("High", 1, effect, spec));
    }

    private static Level level(String name, int spreads, DutyEffect effect, ClassSpec spec) {
        double above = spreads * effect.spread();
        double severity = spec.severityAt(effect.reference() + above, 1);
        double doubt = Math.exp((effect.range().high() - effect.slope()) * Math.abs(above));
        return new Level(name, effect.reference() + above, severity, severity / doubt, severity * doubt);
    }

    private static String inWords(PmPrior prior, FitAnswer answer) {
        String wear = prior.kind() == Form.Pm.KIJIMA_1 ? " of the wear since the last job" : " of all wear";
        Double learned = answer.pmEffectiveness();
        if (learned == null) {
            return "The records cannot yet tell how much a PM removes, so it is taken to remove "
                    + percent(prior.expected()) + wear + ".";
        }
        return "The failures show that a PM removes " + percent(learned) + wear
                + Optional.ofNullable(answer.confidence())
                        .map(FitAnswer.Confidence::pmEffectiveness)
                        .map(it -> " (95% sure: " + percent(it.low()) + " to " + percent(it.high()) + ")")
                        .orElse("")
                + ". One that reports its own effectiveness keeps that.";
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
