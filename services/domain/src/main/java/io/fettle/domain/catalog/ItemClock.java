package io.fettle.domain.catalog;

import java.util.List;
import java.util.Set;

/**
 * An item, or one position of it.
 *
 * @param id such as {@code pump} or {@code drive/left}
 * @param includes the ids of all the clocks that its job restarts too, however far down
 */
public record ItemClock(String id, ItemSpec item, Set<String> includes) {
    /** Its name for people, such as "Final drive, left". */
    public String label() {
        return item.label() + id.substring(item.id().length()).replace("/", ", ");
    }

    public boolean isMandatory() {
        return Boolean.TRUE.equals(item.mandatory());
    }

    /** Whether a job of that kind, on these clocks, replaces this one. A PM that includes a part which a failure ends puts in a new one. */
    public boolean isReplacedBy(boolean replacement, List<ItemClock> worked) {
        return (replacement && isAmong(worked))
                || (isIncludedIn(worked) && (replacement || item.policy().ignoresMinorFailures()));
    }

    public boolean isAmong(List<ItemClock> clocks) {
        return clocks.stream().anyMatch(it -> it.id.equals(id));
    }

    public boolean isIncludedIn(List<ItemClock> clocks) {
        return clocks.stream().anyMatch(it -> it.includes.contains(id));
    }
}
