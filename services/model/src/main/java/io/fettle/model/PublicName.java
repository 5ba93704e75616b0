package io.fettle.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The name that documents use for a type or a constant: {@code FixedInterval} is {@code fixed-interval}. */
public final class PublicName {
    private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z])(?=[A-Z0-9])");

    private static final ClassValue<String> OF_TYPE = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return WORD_BOUNDARY.matcher(type.getSimpleName()).replaceAll("-").toLowerCase(Locale.ROOT);
        }
    };

    /** The name of a record's field in documents, where a method of an earlier release has that name. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    public @interface Field {
        String value();
    }

    private PublicName() {}

    public static String of(RecordComponent field) {
        Field named = field.getAccessor().getAnnotation(Field.class);
        return named == null ? field.getName() : named.value();
    }

    public static String of(Class<?> type) {
        return OF_TYPE.get(type);
    }

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The records that a sealed type, and the sealed types under it, permit. */
    public static List<Class<?>> members(Class<?> sealedType) {
        return Stream.of(sealedType.getPermittedSubclasses())
                .flatMap(it -> it.isInterface() ? members(it).stream() : Stream.<Class<?>>of(it))
                .toList();
    }

    /** The constant of that name, or a complaint about {@code field} that lists the names. */
    public static <E extends Enum<E>> E parse(Class<E> type, String field, String name) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> of(constant).equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidField(
                        field,
                        "must be one of "
                                + constants.stream().map(PublicName::of).collect(Collectors.joining(", "))));
    }
}
