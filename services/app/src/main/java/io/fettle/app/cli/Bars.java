package io.fettle.app.cli;

import io.fettle.imports.files.FileImport;
import java.util.Optional;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** One progress bar after another, on standard error, and only where that is a terminal. */
final class Bars implements FileImport.Progress, AutoCloseable {
    private Optional<ProgressBar> shown = Optional.empty();

    @Override
    public Runnable begin(String task, long total) {
        close();
        if (!Boolean.getBoolean("fettle.terminal")) {
            return () -> {};
        }
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(100)
                .clearDisplayOnFinish()
                .build();
        shown = Optional.of(bar);
        return bar::step;
    }

    /** A bar that is told how much more has been done. */
    LongConsumer counting(String task, long total) {
        begin(task, total);
        return more -> shown.ifPresent(bar -> bar.stepBy(more));
    }

    /** A bar for events that the server has yet to read, which is told how many are left. */
    LongConsumer countingDown(String task, long total) {
        begin(task, total);
        return left -> shown.ifPresent(bar -> bar.stepTo(Math.max(0, total - left)));
    }

    @Override
    public void close() {
        shown.ifPresent(ProgressBar::close);
        shown = Optional.empty();
    }
}
