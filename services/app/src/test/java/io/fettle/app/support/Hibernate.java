package io.fettle.app.support;

import io.fettle.platform.database.Database;
import io.fettle.store.access.TokenRow;
import io.fettle.store.access.UserRow;
import io.fettle.store.catalog.ClassVersionRow;
import io.fettle.store.depot.DepotRow;
import io.fettle.store.entity.Entities;
import io.fettle.store.feed.FeedRow;
import io.fettle.store.imports.MappingRow;
import io.fettle.store.message.RecipientRow;
import io.fettle.store.webhook.WebhookRow;
import org.hibernate.SessionFactory;
import org.hibernate.jpa.HibernatePersistenceConfiguration;

/** The store's entities for tests that run without Quarkus. One factory serves every database, as it is lent each connection. */
public final class Hibernate {
    private static final SessionFactory FACTORY = new HibernatePersistenceConfiguration("tests")
            .managedClasses(
                    DepotRow.class,
                    WebhookRow.class,
                    FeedRow.class,
                    RecipientRow.class,
                    UserRow.class,
                    TokenRow.class,
                    MappingRow.class,
                    ClassVersionRow.class)
            .property("hibernate.boot.allow_jdbc_metadata_access", false)
            .property("jakarta.persistence.database-product-name", "PostgreSQL")
            .createEntityManagerFactory();

    private Hibernate() {}

    public static Entities on(Database database) {
        return new Entities(database, FACTORY);
    }
}
