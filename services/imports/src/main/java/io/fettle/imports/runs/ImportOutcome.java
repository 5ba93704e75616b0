package io.fettle.imports.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.imports.files.ImportReport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, and what importing it did.
 *
 * @see Imports.Finished for the other components, which are absent where nothing was sent
 */
public record ImportOutcome(
        @JsonUnwrapped ImportReport report,
        @Nullable Long number,
        @Nullable Long added,
        @Nullable Long moved,
        @Nullable Long corrected,
        @Nullable String mark) {
    public static ImportOutcome of(ImportReport report, Optional<Imports.Finished> finished) {
        return finished.map(
                        it -> new ImportOutcome(report, it.number(), it.added(), it.moved(), it.corrected(), it.mark()))
                .orElseGet(() -> new ImportOutcome(report, null, null, null, null, null));
    }

    public Optional<Imports.Finished> finished() {
        return mark == null || added == null
                ? Optional.empty()
                : Optional.of(new Imports.Finished(mark, number, added, moved, corrected));
    }
}
