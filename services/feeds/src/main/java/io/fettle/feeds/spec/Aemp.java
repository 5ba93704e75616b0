package io.fettle.feeds.spec;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.feed.Message;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.FullLoad;
import io.fettle.feeds.read.Snapshot;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A maker's ISO 15143-3 (AEMP 2.0) server.
 *
 * @param url that of the snapshot's first page
 * @param accept the header of that name, on which makers differ
 * @param certificate in PEM, to trust instead of the usual authorities
 * @param faultsUrl a {@link FaultAddress}; absent to ask for no fault codes
 */
public record Aemp(
        String url,
        @Nullable Auth auth,
        @Nullable Integer everyMinutes,
        @Nullable String accept,
        @Nullable String certificate,
        @Nullable String faultsUrl,
        @Nullable Integer faultsEveryMinutes,
        @Nullable List<FullLoad> fullLoads)
        implements Source {

    /** Each machine takes a request of its own, and makers ration those by the day. */
    private static final int USUAL_FAULT_MINUTES = 60;

    public static final int MOST_MODELS = 100;

    /** Trackunit allows each page once in this time. */
    private static final int USUAL_MINUTES = 15;

    public Aemp {
        Addresses.web("url", url);
        Require.between("everyMinutes", everyMinutes, 1, 1440);
        if (accept != null && !accept.matches("[ -~]{3,200}")) {
            throw new InvalidField("accept", "must be a media type such as application/xml");
        }
        Trust.require(certificate);
        if (faultsUrl != null) {
            new FaultAddress(faultsUrl).check(Addresses.web("url", url));
        }
        Require.between("faultsEveryMinutes", faultsEveryMinutes, 1, 1440);
        if (fullLoads != null && fullLoads.size() > MOST_MODELS) {
            throw new InvalidField("fullLoads", "must be at most " + MOST_MODELS);
        }
    }

    public Optional<FaultAddress> faultAddress() {
        return Optional.ofNullable(faultsUrl).map(FaultAddress::new);
    }

    public Duration faultInterval() {
        return Duration.ofMinutes(requireNonNullElse(faultsEveryMinutes, USUAL_FAULT_MINUTES));
    }

    public Snapshot snapshotIn(byte[] page, Instant now) {
        return Snapshot.read(page, requireNonNullElse(fullLoads, List.of()), now);
    }

    public URI firstPage() {
        return Addresses.web("url", url);
    }

    public Duration interval() {
        return Duration.ofMinutes(requireNonNullElse(everyMinutes, USUAL_MINUTES));
    }

    @Override
    public Batch read(Message message, Instant now) {
        return snapshotIn(message.body(), now).batch();
    }

    @Override
    public boolean isPulled() {
        return true;
    }

    @Override
    public List<Host> hosts() {
        var own = new Host("url", firstPage().getHost());
        return auth instanceof Auth.Exchanged exchanged
                ? List.of(
                        own, new Host("auth.tokenUrl", exchanged.tokenAddress().getHost()))
                : List.of(own);
    }

    @Override
    public boolean takesClientSecret() {
        return auth != null && auth.takesClientSecret();
    }

    @Override
    public Optional<String> secretGoesTo() {
        String issuer =
                auth instanceof Auth.Exchanged it ? " " + it.tokenUrl() + " " + PublicName.of(it.getClass()) : "";
        return auth == null ? Optional.empty() : Optional.of(Addresses.origin(firstPage()) + issuer);
    }
}
