package io.fettle.gateway.access;

import io.fettle.domain.access.RandomSecrets;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** This process's admin token, of which it keeps only a digest. */
public final class Access {
    private static final Duration LINK_LIFE = Duration.ofHours(24);

    private final @Nullable String adminDigest;

    /** @param adminToken absent in a process that does not run the gateway */
    public Access(@Nullable String adminToken) {
        adminDigest = adminToken == null ? null : RandomSecrets.digest(adminToken);
    }

    /** The key of a link that signs the admin in for a day, and does not give the token away. */
    public String linkKey(Instant now) {
        return keyUntil(now.plus(LINK_LIFE).getEpochSecond());
    }

    public boolean servesApi() {
        return adminDigest != null;
    }

    boolean isAdminToken(String token) {
        return adminDigest != null && RandomSecrets.same(adminDigest, RandomSecrets.digest(token));
    }

    boolean isLinkKey(String key, Instant now) {
        long until = NumberUtils.toLong(key.split("-", 2)[0]);
        return until > now.getEpochSecond() && RandomSecrets.same(key, keyUntil(until));
    }

    String seal(String text) {
        return RandomSecrets.sign(Objects.requireNonNull(adminDigest), text);
    }

    private String keyUntil(long second) {
        return second + "-" + seal("link " + second).substring(0, 32);
    }
}
