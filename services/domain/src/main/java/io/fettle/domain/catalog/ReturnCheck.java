package io.fettle.domain.catalog;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The check that a machine needs after each hire, before it may go out again. */
public record ReturnCheck(
        @Nullable Duration duration, @Nullable List<String> tasks) {
    public ReturnCheck {
        Durations.requireJobLength("duration", duration);
        Tasks.check("tasks", tasks);
    }
}
