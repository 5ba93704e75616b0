package io.fettle.domain.catalog;

/** A fault code, or a pattern of them. */
public record CodePattern(String text) {
    public boolean matches(String code) {
        return text.equalsIgnoreCase(code);
    }
}
