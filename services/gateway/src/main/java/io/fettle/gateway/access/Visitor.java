package io.fettle.gateway.access;

import io.fettle.domain.access.Grant;
import io.fettle.domain.access.RandomSecrets;
import io.fettle.store.access.Holder;
import org.jspecify.annotations.Nullable;

/**
 * Whoever is making a request.
 *
 * @param account a user's name, or a token's after "token:"
 * @param session the secret in its cookie; absent for a token
 */
public record Visitor(String account, Grant grant, @Nullable String session) {
    Visitor(Holder holder, @Nullable String session) {
        this(holder.account(), holder.grant(), session);
    }

    public boolean may(Right right) {
        return right.isHeldBy(grant.role());
    }

    public boolean reads() {
        return may(Right.READ);
    }

    public boolean plans() {
        return may(Right.PLAN);
    }

    public boolean administers() {
        return may(Right.ADMINISTER);
    }

    /** What its forms must send back. It follows from the session's secret, and does not give that away. */
    public String csrf() {
        return session == null ? "" : RandomSecrets.sign(session, "csrf");
    }

    @Override
    public String toString() {
        return account;
    }
}
