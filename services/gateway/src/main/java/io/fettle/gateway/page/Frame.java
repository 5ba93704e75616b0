package io.fettle.gateway.page;

import io.fettle.gateway.access.Right;
import io.fettle.gateway.access.Visitor;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the layout shows around every page.
 *
 * @param source the address that a live page reads itself from again; empty for one that is not live
 * @param notice the outcome of the form that led here, if any
 * @param theme "light" or "dark", or empty for the system's
 */
public record Frame(
        String title,
        @Nullable Section section,
        @Nullable Visitor visitor,
        String source,
        String notice,
        String theme,
        Instant now) {
    public Frame liveAt(String address) {
        return new Frame(title, section, visitor, address, notice, theme, now);
    }

    /** With that notice, unless it is empty. */
    public Frame noting(String other) {
        return new Frame(title, section, visitor, source, other.isEmpty() ? notice : other, theme, now);
    }

    public List<Section> menu() {
        return Stream.of(Section.values())
                .filter(it -> visitor != null && it.isOpenTo(visitor))
                .toList();
    }

    public boolean plans() {
        return visitor != null && visitor.plans();
    }

    public boolean reads() {
        return visitor != null && visitor.reads();
    }

    /** Whether the visitor may take the steps of the work itself. */
    public boolean works() {
        return visitor != null && visitor.may(Right.WORK);
    }

    public boolean administers() {
        return visitor != null && visitor.administers();
    }

    public String csrf() {
        return visitor == null ? "" : visitor.csrf();
    }

    /** Makes each showing of a form another, so that sending it twice can be told from filling it in twice. */
    public String nonce() {
        return UUID.randomUUID().toString();
    }
}
