package io.fettle.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.browser.FeedPages;
import io.fettle.app.support.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** Every kind of feed, against local servers. The cases share one packaged Fettle, since starting it is what takes time. */
class FeedsIT {
    @TempDir
    static Path home;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = Site.start(home);
    }

    @AfterAll
    static void noSecretWasShownOrLoggedAndOnlyFeedsFailed() {
        String shown;
        try (Program.Running unused = site.server().up()) {
            shown = site.api().get("feeds") + " " + site.api().get("audit?limit=1000");
        }
        Program.Finished end = site.server().up().awaitEnd();
        assertThat(shown + end.out() + end.err()).doesNotContain(Site.SECRET);

        assertThat(end.err().lines())

                // The Kafka client tells of a refused sign-in or commit in its own words too.
                .filteredOn(it -> !it.matches(".* \\[Consumer .*groupId=(fettle-feed-\\S+|theirs)] .*"))
                .allMatch(it -> it.matches(".*The feed \\S+ failed, and keeps trying.*"));
    }

    @Nested
    class Makers extends MakerCases {
        Makers() {
            super(site);
        }
    }

    @Nested
    class Posts extends PostCases {
        Posts() {
            super(site);
        }
    }

    @Nested
    class Brokers extends BrokerCases {
        Brokers() {
            super(site);
        }
    }

    @Nested
    class OnMosquitto extends MosquittoCases {
        OnMosquitto() {
            super(site);
        }
    }

    @Nested
    class SignIns extends SignInCases {
        SignIns() {
            super(site);
        }
    }

    @Nested
    class Moved extends PlacementCases {
        Moved() {
            super(site);
        }
    }

    @Nested
    class InABrowser extends FeedPages {
        InABrowser() {
            super(site);
        }
    }
}
