package io.fettle.platform.paging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the cursor of the part after it, or null at the end. */
public record Page<T>(
        List<T> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next) {
    public <R> Page<R> map(Function<T, R> change) {
        return new Page<>(items.stream().map(change).toList(), next);
    }

    /** Leaves out the items that give nothing. */
    public <R> Page<R> flatMap(Function<T, Optional<R>> change) {
        return new Page<>(
                items.stream().flatMap(it -> change.apply(it).stream()).toList(), next);
    }
}
