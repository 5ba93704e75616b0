package io.fettle.gateway.export;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.platform.database.Sql;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record's fields as columns, under the names that they have in JSON. Those of a nested record follow its name and a dot. */
final class RecordColumns {
    private RecordColumns() {}

    static <T extends Record> List<CsvTable.Column<T>> of(Class<T> type) {
        return RecordColumns.<T>columnsOf(type, "", row -> row).toList();
    }

    private static <T> Stream<CsvTable.Column<T>> columnsOf(Class<?> type, String prefix, Sql.Field<T> owner) {
        return Stream.of(type.getRecordComponents()).flatMap(component -> {
            Method accessor = component.getAccessor();
            // A public record may stand in a class that is not.
            accessor.setAccessible(true);
            String name = prefix + component.getName();
            Sql.Field<T> field = row -> valueOf(accessor, owner.of(row));
            return component.getType().isRecord() && !component.getType().equals(type)
                    ? columnsOf(
                            component.getType(),
                            accessor.isAnnotationPresent(JsonUnwrapped.class) ? prefix : name + ".",
                            field)
                    : Stream.of(new CsvTable.Column<>(name, field));
        });
    }

    private static @Nullable Object valueOf(Method accessor, @Nullable Object owner) {
        try {
            return owner == null ? null : accessor.invoke(owner);
        } catch (ReflectiveOperationException notPublic) {
            throw new LinkageError(accessor.toString(), notPublic);
        }
    }
}
