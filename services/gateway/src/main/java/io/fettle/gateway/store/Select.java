package io.fettle.gateway.store;

import io.fettle.common.text.Text;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query for one page of entities, whose filters apply only where they are given. Values travel as parameters. */
public final class Select<T> {
    private final Class<T> type;
    private final String selected;
    private final String from;
    private final List<String> conditions = new ArrayList<>(List.of("true"));
    private final List<Object> values = new ArrayList<>();

    public Select(Class<T> type, String from) {
        this(type, "", from);
    }

    /** @param selected a select clause */
    public Select(Class<T> type, String selected, String from) {
        this.type = type;
        this.selected = selected;
        this.from = from;
    }

    /** @param condition with a {@code ?} for each value */
    public Select<T> where(String condition, Object... parameters) {
        String numbered = condition;
        for (Object parameter : parameters) {
            values.add(parameter);
            numbered = numbered.replaceFirst("\\?(?!\\d)", "?" + values.size());
        }
        conditions.add(numbered);
        return this;
    }

    /** Filters by the id in a query parameter, if there is one. */
    public Select<T> matching(String attribute, String parameter, @Nullable String id) {
        Text.requireId(parameter, id);
        return id == null ? this : where(attribute + " = ?", id);
    }

    public List<T> first(EntityManager entities, String order, Paging paging) {
        return first(entities, selected, type, order, paging);
    }

    /** @param size an expression for the bytes of a row */
    public List<Integer> sizes(EntityManager entities, String size, String order, Paging paging) {
        return first(entities, "select " + size, Integer.class, order, paging);
    }

    private <R> List<R> first(EntityManager entities, String select, Class<R> rows, String order, Paging paging) {
        TypedQuery<R> query = entities.createQuery(
                select + " " + from + " where " + String.join(" and ", conditions) + " order by " + order, rows);
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query.setMaxResults(paging.rowsWanted()).getResultList();
    }
}
