package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.model.InvalidField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a workshop does in each kind of job. */
public record Tasks(
        @Nullable List<String> pm,
        @Nullable List<String> repair,
        @Nullable List<String> replacement) {
    private static final int MOST = 200;

    public Tasks {
        check("pm", pm);
        check("repair", repair);
        check("replacement", replacement);
    }

    List<String> of(JobKind kind) {
        return requireNonNullElse(
                switch (kind) {
                    case PM -> pm;
                    case REPAIR -> repair;
                    case REPLACEMENT -> replacement;
                    case CHECK, OTHER -> null;
                },
                List.of());
    }

    public static void check(String field, @Nullable List<String> tasks) {
        if (tasks == null) {
            return;
        }
        if (tasks.size() > MOST) {
            throw new InvalidField(field, "must have at most " + MOST + " tasks");
        }
        for (int i = 0; i < tasks.size(); i++) {
            Text.requireAtMost(field + "[" + i + "]", tasks.get(i), EventData.LONGEST_NAME);
        }
    }
}
