package io.fettle.common.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds records from JSON trees, so that a record is its document's only definition: a component is required unless
 * it is {@link Nullable}, and the constructor checks the values. Jackson's own binding cannot see that annotation,
 * and it runs the constructor before it reports a misspelt field, so its errors name the wrong one.
 */
enum RecordBinder {
    STRICT,
    /** Passes over unknown fields. */
    TOLERANT;

    private record Field(String name, Type type, boolean optional, boolean unwrapped) {}

    private record Shape(Constructor<?> constructor, List<Field> fields, Set<String> names) {}

    private enum Kind {
        SCALAR,
        CONSTANT,
        SEALED,
        RECORD
    }

    /** Asking a class what it is calls into the JVM each time. */
    private static final ClassValue<Kind> KINDS = new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
            if (type.isSealed() && type.isInterface()) {
                return Kind.SEALED;
            }
            return type.isEnum() ? Kind.CONSTANT : type.isRecord() ? Kind.RECORD : Kind.SCALAR;
        }
    };

    private static final Map<Class<?>, Shape> SHAPES = new ConcurrentHashMap<>();
    private static final Map<Class<?>, Map<String, Object>> CHOICES = new ConcurrentHashMap<>();

    <T> T bind(JsonNode json, Class<T> type) {
        return type.cast(value(json, type));
    }

    private Object value(JsonNode json, Type declared) {
        if (declared instanceof ParameterizedType generic) {
            Type[] held = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class ? map(json, held[1]) : list(json, held[0]);
        }
        Class<?> type = (Class<?>) declared;
        Kind kind = KINDS.get(type);
        if (kind == Kind.SCALAR) {
            return Scalars.read(json, type);
        }
        if (kind == Kind.CONSTANT) {
            return choice(json, type);
        }
        if (kind == Kind.SEALED) {
            String tag = PublicNames.tagOf(type);
            requireObject(json);
            return record(json, (Class<?>) at(tag, () -> choice(json.path(tag), type)), tag);
        }
        // Where only one policy will do, as for a baseline, its tag may still be written.
        boolean tagged = Policy.class.isAssignableFrom(type)
                && json.path("type").asText().equals(PublicName.of(type));
        return record(json, type, tagged ? "type" : null);
    }

    private List<Object> list(JsonNode json, Type itemType) {
        if (!json.isArray()) {
            throw new InvalidField("", "must be a list");
        }
        List<Object> items = new ArrayList<>(json.size());
        for (JsonNode item : json) {
            try {
                items.add(value(item, itemType));
            } catch (InvalidField invalid) {
                throw invalid.within("[" + items.size() + "]");
            }
        }
        return List.copyOf(items);
    }

    /** By name, in the names' order. A null is a value that is absent. */
    private Map<String, Object> map(JsonNode json, Type valueType) {
        requireObject(json);
        Map<String, Object> values = new TreeMap<>();
        for (Map.Entry<String, JsonNode> entry : json.properties()) {
            if (!entry.getValue().isNull()) {
                values.put(entry.getKey(), at(Text.brief(entry.getKey()), () -> value(entry.getValue(), valueType)));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    private Object record(JsonNode json, Class<?> type, @Nullable String tag) {
        requireObject(json);
        Shape shape = SHAPES.computeIfAbsent(type, RecordBinder::shapeOf);
        if (this == STRICT) {
            json.fieldNames().forEachRemaining(name -> {
                if (!shape.names().contains(name) && !name.equals(tag)) {
                    throw new InvalidField(
                            Text.brief(name), "is not a known field; " + Spelling.hint(name, shape.names()));
                }
            });
        }
        Object[] values = new Object[shape.fields().size()];
        for (int i = 0; i < values.length; i++) {
            Field field = shape.fields().get(i);
            if (field.unwrapped()) {
                values[i] = TOLERANT.value(json, field.type());
            } else if (json.hasNonNull(field.name())) {
                values[i] = at(field.name(), () -> value(json.get(field.name()), field.type()));
            } else if (!field.optional()) {
                throw new InvalidField(field.name(), "is missing");
            }
        }
        try {
            return shape.constructor().newInstance(values);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause() instanceof InvalidField invalid ? invalid : new IllegalStateException(thrown);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** The constant of an enum, or the member of a sealed type, that the JSON names. */
    private static Object choice(JsonNode json, Class<?> type) {
        Map<String, Object> choices = CHOICES.computeIfAbsent(type, RecordBinder::choicesOf);
        Object chosen = json.isTextual() ? choices.get(json.textValue()) : null;
        if (chosen == null) {
            String problem = json.isMissingNode() ? "is missing" : "cannot be " + Text.brief(json.toString());
            throw new InvalidField("", problem + "; " + Spelling.hint(json.asText(), choices.keySet()));
        }
        return chosen;
    }

    private static Object at(String field, Supplier<Object> reading) {
        try {
            return reading.get();
        } catch (InvalidField invalid) {
            throw invalid.within(field);
        }
    }

    private static void requireObject(JsonNode json) {
        if (!json.isObject()) {
            throw new InvalidField("", "must be a JSON object");
        }
    }

    private static Map<String, Object> choicesOf(Class<?> type) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object choice : type.isEnum() ? List.of(type.getEnumConstants()) : PublicName.members(type)) {
            choices.put(
                    choice instanceof Enum<?> constant ? PublicName.of(constant) : PublicName.of((Class<?>) choice),
                    choice);
        }
        return choices;
    }

    static Set<String> fieldsOf(Class<?> type) {
        return Collections.unmodifiableSet(
                SHAPES.computeIfAbsent(type, RecordBinder::shapeOf).names());
    }

    private static Shape shapeOf(Class<?> type) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        List<Field> fields = components.stream()
                .map(it -> new Field(
                        PublicName.of(it),
                        it.getGenericType(),
                        it.getAnnotatedType().isAnnotationPresent(Nullable.class),
                        it.getAccessor().isAnnotationPresent(JsonUnwrapped.class)))
                .toList();
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Shape(
                    constructor,
                    fields,
                    new LinkedHashSet<>(fields.stream()
                            .flatMap(it -> it.unwrapped()
                                    ? shapeOf((Class<?>) it.type()).names().stream()
                                    : Stream.of(it.name()))
                            .toList()));
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
