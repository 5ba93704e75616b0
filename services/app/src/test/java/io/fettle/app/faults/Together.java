package io.fettle.app.faults;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs tasks side by side. */
final class Together {
    interface Task {
        void run() throws Exception;
    }

    private Together() {}

    static CompletableFuture<Void> begin(Task task) {
        var done = new CompletableFuture<Void>();
        var thread = new Thread(() -> {
            try {
                task.run();
                done.complete(null);
            } catch (Exception | AssertionError failure) {
                done.completeExceptionally(failure);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return done;
    }

    /** Returns once all have ended, and throws if any did. */
    static void run(List<Task> tasks) {
        CompletableFuture.allOf(tasks.stream().map(Together::begin).toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
