package io.fettle.store.asset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Policy;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;

/**
 * A compact binary form of a record and all that it holds: its components in order, without names. It is for shortcuts that
 * can be made again, since any change to those records makes the old bytes unreadable. As JSON, tracks took most of the tracker's time.
 */
final class BinaryFormat<T> {
    private record Form(BiConsumer<Object, ByteBuffer> write, Function<ByteBuffer, Object> read) {}

    private final Class<T> type;
    private final Map<Type, Form> forms = new HashMap<>();
    private final StringBuilder layout = new StringBuilder();
    private final Form whole;
    private final long fingerprint;

    BinaryFormat(Class<T> type) {
        this.type = type;
        forms.put(double.class, new Form((it, out) -> out.putDouble((Double) it), ByteBuffer::getDouble));
        forms.put(Double.class, forms.get(double.class));
        forms.put(int.class, new Form((it, out) -> out.putInt((Integer) it), ByteBuffer::getInt));
        forms.put(Integer.class, forms.get(int.class));
        forms.put(boolean.class, new Form((it, out) -> out.put((byte) ((Boolean) it ? 1 : 0)), in -> in.get() != 0));
        forms.put(Boolean.class, forms.get(boolean.class));
        forms.put(long.class, new Form((it, out) -> out.putLong((Long) it), ByteBuffer::getLong));
        forms.put(Long.class, forms.get(long.class));
        forms.put(String.class, new Form((it, out) -> putText((String) it, out), BinaryFormat::text));
        forms.put(Instant.class, new Form((it, out) -> putTime((Instant) it, out), BinaryFormat::time));
        // A policy is rare here, and has a stable form of its own.
        forms.put(
                Policy.class,
                new Form((it, out) -> putText(Json.write(it), out), in -> Json.readOwn(text(in), Policy.class)));
        whole = formOf(type);
        fingerprint = ByteBuffer.wrap(Digest.of(layout.toString())).getLong();
    }

    byte[] pack(T value) {
        for (int size = 2048; ; size *= 8) {
            try {
                ByteBuffer out = ByteBuffer.allocate(size).putLong(fingerprint);
                whole.write().accept(value, out);
                return Arrays.copyOf(out.array(), out.position());
            } catch (BufferOverflowException tooSmall) {
                // Once more, with more room.
            }
        }
    }

    /** Empty if the bytes are of another layout, or damaged. */
    Optional<T> unpack(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            return in.getLong() == fingerprint
                    ? Optional.of(type.cast(whole.read().apply(in)))
                    : Optional.empty();
        } catch (RuntimeException damaged) {
            return Optional.empty();
        }
    }

    private Form formOf(Type declared) {
        layout.append(declared.getTypeName()).append(' ');
        Form form = forms.get(declared);
        if (form == null) {
            form = declared instanceof ParameterizedType list
                    ? listOf(formOf(list.getActualTypeArguments()[0]))
                    : formOfClass((Class<?>) declared);
            forms.put(declared, form);
        }
        return form;
    }

    private Form formOfClass(Class<?> declared) {
        if (declared.isEnum()) {
            List<Object> constants = List.of(declared.getEnumConstants());
            layout.append(constants);
            return new Form((it, out) -> out.put((byte) constants.indexOf(it)), in -> constants.get(in.get()));
        }
        if (declared.isRecord()) {
            return recordOf(declared);
        }
        List<Class<?>> members = PublicName.members(declared);
        List<Form> own = members.stream().map(this::formOf).toList();
        return new Form(
                (it, out) -> {
                    int member = members.indexOf(it.getClass());
                    own.get(member).write().accept(it, out.put((byte) member));
                },
                in -> own.get(in.get()).read().apply(in));
    }

    private static Form listOf(Form item) {
        return new Form(
                (it, out) -> {
                    out.putInt(((List<?>) it).size());
                    ((List<?>) it).forEach(each -> item.write().accept(each, out));
                },
                in -> {
                    Object[] items = new Object[length(in)];
                    Arrays.setAll(items, i -> item.read().apply(in));
                    return List.of(items);
                });
    }

    private Form recordOf(Class<?> declared) {
        record Part(Method accessor, Form form, boolean optional) {}
        List<Part> parts = new ArrayList<>();
        for (RecordComponent it : declared.getRecordComponents()) {
            layout.append(it.getName()).append(':');
            it.getAccessor().setAccessible(true);
            parts.add(new Part(
                    it.getAccessor(), formOf(it.getGenericType()), !it.getType().isPrimitive()));
        }
        Constructor<?> constructor =
                Failable.call(() -> declared.getDeclaredConstructor(Stream.of(declared.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new)));
        constructor.setAccessible(true);
        return new Form(
                (it, out) -> {
                    for (Part part : parts) {
                        Object value = Failable.call(() -> part.accessor().invoke(it));
                        if (part.optional()) {
                            out.put((byte) (value == null ? 0 : 1));
                        }
                        if (value != null) {
                            part.form().write().accept(value, out);
                        }
                    }
                },
                in -> {
                    Object[] values = new Object[parts.size()];
                    for (int i = 0; i < values.length; i++) {
                        if (!parts.get(i).optional() || in.get() != 0) {
                            values[i] = parts.get(i).form().read().apply(in);
                        }
                    }
                    return Failable.call(() -> constructor.newInstance(values));
                });
    }

    private static void putTime(Instant time, ByteBuffer out) {
        out.putLong(time.getEpochSecond()).putInt(time.getNano());
    }

    private static Instant time(ByteBuffer in) {
        return Instant.ofEpochSecond(in.getLong(), in.getInt());
    }

    private static void putText(String text, ByteBuffer out) {
        byte[] bytes = text.getBytes(UTF_8);
        out.putInt(bytes.length).put(bytes);
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[length(in)];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static int length(ByteBuffer in) {
        return Objects.checkIndex(in.getInt(), in.remaining() + 1);
    }
}
