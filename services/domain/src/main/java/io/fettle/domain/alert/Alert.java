package io.fettle.domain.alert;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.access.UserRole;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that a person should hear of at once. It is raised once, until it has cleared. */
public record Alert(
        UUID id, Instant raisedAt, @JsonUnwrapped Matter matter) {
    public static final String EVENT_TYPE = "fettle.alert.raised";

    public enum Kind {
        BREAKDOWN("A breakdown"),
        AT_RISK("A machine at risk"),
        MANDATORY_ITEM("A mandatory item that is about to lapse, or has"),
        BOOKING("A booking in trouble"),
        FEED("A failing feed"),
        FIT("A fit that awaits approval");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        /** Nobody is told what their pages would not show. */
        public boolean isFor(UserRole role) {
            return switch (role) {
                case ADMIN, PLANNER -> true;
                case VIEWER -> this != FEED && this != FIT;
                case MECHANIC, LESSEE -> this == BREAKDOWN || this == MANDATORY_ITEM;
                case FEED -> false;
            };
        }

        public static List<Kind> allFor(UserRole role) {
            return Stream.of(values()).filter(it -> it.isFor(role)).toList();
        }
    }

    /**
     * @param subject the id of the asset, the feed or the class
     * @param lessee who has the asset on hire
     * @param summary a sentence that a lessee may read too
     * @param detail what only the owner's people may read
     */
    public record Matter(
            Kind kind,
            String subject,
            @Nullable String depot,
            @Nullable String lessee,
            String summary,
            @Nullable String detail) {
        public Optional<String> assetId() {
            return kind == Kind.FEED || kind == Kind.FIT ? Optional.empty() : Optional.of(subject);
        }
    }
}
