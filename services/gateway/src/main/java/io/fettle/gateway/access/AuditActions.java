package io.fettle.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fettle.platform.database.Database;
import io.fettle.store.access.AuditNames;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Says what a request asks for, and of what, by the lines of {@code audit-actions.txt}. */
@Singleton
public class AuditActions {
    private static final Pattern PLACE = Pattern.compile("\\{(?:(\\w+):)?(\\w+)}");
    private static final Map<String, String> WORDS = read();
    private static final int LONGEST_NAME = 200;

    private final Database database;

    AuditActions(Database database) {
        this.database = database;
    }

    /** @param route its method and path, such as {@code PUT /api/v1/depots/{id}} */
    public static boolean knows(String route) {
        return WORDS.containsKey(route);
    }

    /**
     * @param form the name of the page's form; empty in the API
     * @param named the values in its path, its query and its body
     */
    String of(String route, String form, Map<String, String> named) {
        String formRoute = route + " " + form;
        Stream<String> byField = named.entrySet().stream()
                .filter(it -> !it.getValue().isEmpty() && !it.getKey().isEmpty())
                .map(it -> formRoute + "+" + it.getKey())
                .sorted();
        return Stream.concat(byField, Stream.of(formRoute))
                .flatMap(it -> Stream.ofNullable(WORDS.get(it)))
                .findFirst()
                .or(() -> Optional.ofNullable(WORDS.get(route)))
                .map(words -> PLACE.matcher(words)
                        .replaceAll(place ->
                                Matcher.quoteReplacement(name(place.group(1), named.getOrDefault(place.group(2), "")))))
                .orElse(route);
    }

    /** A made-up id says nothing to a reader, so it is looked up while the thing is still there. */
    private String name(@Nullable String kind, String value) {
        return Optional.ofNullable(kind)
                .flatMap(it -> uuid(value))
                .flatMap(id -> database.transaction(sql -> {
                    var names = new AuditNames(sql);
                    return switch (requireNonNull(kind)) {
                        case "order" -> names.order(id);
                        case "visit" -> names.visit(id);
                        case "token" -> names.token(id);
                        default -> names.importRun(id);
                    };
                }))
                .orElse(value.isEmpty() ? "(not named)" : StringUtils.abbreviate(value, LONGEST_NAME));
    }

    private static Optional<UUID> uuid(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException refusedByTheRoute) {
            return Optional.empty();
        }
    }

    private static Map<String, String> read() {
        try (InputStream file = requireNonNull(AuditActions.class.getResourceAsStream("/audit-actions.txt"))) {
            Map<String, String> words = new HashMap<>();
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(it -> !it.isBlank() && !it.startsWith("#"))
                    .map(it -> it.split(" = ", 2))
                    .forEach(line -> Stream.of(line[0].split(", "))
                            .forEach(route -> words.put(route.replace("~", "/api/v1"), line[1])));
            return Map.copyOf(words);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
