package io.fettle.gateway.access;

import io.fettle.gateway.http.PageForm;
import jakarta.enterprise.context.RequestScoped;
import java.util.Optional;

/** What the {@link AccessFilter} has found out about the request in hand. */
@RequestScoped
public class Caller {
    private Optional<Visitor> visitor = Optional.empty();
    private PageForm form = PageForm.EMPTY;

    /** Present on every route that is not public. */
    public Visitor visitor() {
        return visitor.orElseThrow();
    }

    public Optional<Visitor> anyVisitor() {
        return visitor;
    }

    /** The form that was posted to a page. */
    public PageForm form() {
        return form;
    }

    void admit(Optional<Visitor> found) {
        visitor = found;
    }

    void post(PageForm posted) {
        form = posted;
    }
}
