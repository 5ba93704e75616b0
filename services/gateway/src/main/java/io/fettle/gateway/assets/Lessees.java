package io.fettle.gateway.assets;

import io.fettle.domain.hire.KnownLessees;
import io.fettle.gateway.http.PageForm;
import io.fettle.platform.database.Database;
import io.fettle.store.fleet.ListingQueries;
import java.util.Optional;

/** Reads the lessees that Fettle knows. */
public final class Lessees {
    private Lessees() {}

    public static KnownLessees of(Database database) {
        return new KnownLessees(database.transaction(sql -> new ListingQueries(sql).allLessees()));
    }

    /** The lessee that a form's field names, if it is not blank. */
    public static Optional<String> in(PageForm form, Database database) {
        return form.id("lessee").map(it -> of(database).match("lessee", it));
    }
}
