package io.fettle.benchmarks.schedule;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import io.fettle.model.workshop.Place;
import io.fettle.model.workshop.Timetable;
import io.fettle.model.workshop.Workshop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Optional;

/** Timefold's simulated annealing from a first timetable, with its change and swap moves and some between nearby times.
 * Its default, late acceptance, did worse. */
final class TimefoldRival {
    private TimefoldRival() {}

    static Timetable solve(Workshop workshop, Timetable first, double temperature, double seconds) {
        var diary = new TimefoldModel.Diary();
        diary.workshop = workshop;
        diary.visits = new ArrayList<>();
        for (int i = 0; i < workshop.jobs().size(); i++) {
            var visit = new TimefoldModel.Visit();
            visit.job = workshop.jobs().get(i);
            visit.start = first.places().get(i).map(Place::start).orElse(null);
            diary.visits.add(visit);
        }
        TimefoldModel.Diary solved = SolverFactory.<TimefoldModel.Diary>create(config(temperature, seconds))
                .buildSolver()
                .solve(diary);
        return Starts.inBays(
                workshop,
                solved.visits.stream().map(it -> Optional.ofNullable(it.start)).toList());
    }

    private static SolverConfig config(double temperature, double seconds) {
        var moves = new UnionMoveSelectorConfig()
                .withMoveSelectors(
                        new ChangeMoveSelectorConfig().withFixedProbabilityWeight(1.0),
                        new SwapMoveSelectorConfig().withFixedProbabilityWeight(1.0),
                        new MoveIteratorFactoryConfig()
                                .withMoveIteratorFactoryClass(TimefoldMoves.class)
                                .withFixedProbabilityWeight(4.0));
        var acceptor = new LocalSearchAcceptorConfig()
                .withSimulatedAnnealingStartingTemperature("0hard/" + Starts.units(temperature) + "soft");
        return new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withSolutionClass(TimefoldModel.Diary.class)
                .withEntityClasses(TimefoldModel.Visit.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withIncrementalScoreCalculatorClass(TimefoldModel.Scorer.class))
                .withPhases(new LocalSearchPhaseConfig()
                        .withMoveSelectorConfig(moves)
                        .withAcceptorConfig(acceptor)
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)))
                .withTerminationSpentLimit(Duration.ofMillis((long) (1000 * seconds)));
    }
}
