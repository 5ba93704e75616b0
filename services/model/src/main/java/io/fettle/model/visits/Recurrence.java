package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import java.util.List;

/** How one job of an item leads to the next. */
sealed interface Recurrence {
    /** The job that is next once the item has been worked on at that time. */
    NextJob after(NextJob job, double doneAt);

    /**
     * Each job counts from the last.
     *
     * @param gap between jobs when the item is alone
     * @param span the most that may pass between them
     * @param planned the actions that come first
     * @param periods after those, every so many jobs is a replacement; 0 where all are {@code usual}
     */
    record FromLastJob(double gap, double span, List<Action> planned, Action usual, int periods) implements Recurrence {
        private static final Action REPLACEMENT = Action.at(ActionKind.REPLACEMENT, 0);

        @Override
        public NextJob after(NextJob job, double doneAt) {
            int number = job.number() + 1;
            return gap == NEVER
                    ? NextJob.none(number)
                    : new NextJob(number, action(number), doneAt, doneAt + gap, -NEVER, doneAt + span);
        }

        private Action action(int number) {
            if (number < planned.size()) {
                return planned.get(number);
            }
            return periods > 0 && (number + 1 - planned.size()) % periods == 0 ? REPLACEMENT : usual;
        }
    }

    /**
     * Jobs lie on a grid that early or late work does not shift.
     *
     * @param point any point of the grid
     * @param tolerance the share of a step by which work may be early and still count for a point
     */
    record OnFixedGrid(double point, double step, double tolerance, double span) implements Recurrence {
        @Override
        public NextJob after(NextJob job, double doneAt) {
            double served = Math.floor((doneAt - point) / step + tolerance);
            return at(job.number() + 1, point + (served + 1) * step, doneAt + span);
        }

        NextJob at(int number, double due, double limit) {
            double latest = Math.min(due, limit);
            // The margin keeps rounding from making early work count for the point before.
            double earliest = due - 0.999 * tolerance * step;
            return new NextJob(
                    number,
                    Action.pmAt(0),
                    latest - Math.min(step, span),
                    due,
                    limit < earliest ? -NEVER : earliest,
                    latest);
        }
    }

    /**
     * Jobs that a plan lists, each of which stays near its own time.
     *
     * @param tied whether they keep their times exactly, and limits add no jobs between them
     * @param gap the usual time between them
     * @param end no job moves past this
     * @param then what follows the last
     */
    record AsListed(
            List<Action> actions,
            List<Double> times,
            boolean tied,
            double gap,
            double span,
            double end,
            Recurrence then)
            implements Recurrence {
        @Override
        public NextJob after(NextJob job, double doneAt) {
            int number = job.number();
            if (number >= times.size()) {
                return then.after(job, doneAt);
            }
            double rounded = doneAt * (1 + 1e-9);
            int open = rounded >= times.get(number) - slackOf(number) ? number + 1 : number;
            while (open < times.size() && times.get(open) <= rounded) {
                open++;
            }
            return open == times.size() ? then.after(at(open - 1, NEVER), doneAt) : at(open, doneAt + span);
        }

        /** A job stays nearer to its own time than to its neighbours'. */
        private double slackOf(int number) {
            double before = number == 0 ? gap : times.get(number) - times.get(number - 1);
            double after = number == times.size() - 1 ? gap : times.get(number + 1) - times.get(number);
            return tied ? 0 : 0.45 * Math.min(gap, Math.min(before, after));
        }

        NextJob at(int number, double limit) {
            double time = times.get(number);
            double slack = slackOf(number);
            if (tied) {
                return new NextJob(number, actions.get(number), time - gap, time, time, time);
            }
            return limit < time - slack
                    ? new NextJob(number, Action.pmAt(0), limit - gap, limit, limit - Math.min(gap, span) / 2, limit)
                    : new NextJob(
                            number,
                            actions.get(number),
                            time - gap,
                            time,
                            time - slack,
                            Math.min(limit, Math.min(time + slack, time < end ? (time + end) / 2 : NEVER)));
        }
    }
}
