package io.fettle.gateway.http;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.outage.Outage;
import io.fettle.store.secret.Secrets;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure of a request into a problem document. */
public class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    /** When a connection breaks at the commit, the transaction manager does not give the driver's exception as the cause. */
    private static final List<Class<? extends Exception>> OF_DATABASE = List.of(
            SQLException.class,
            RollbackException.class,
            HeuristicMixedException.class,
            HeuristicRollbackException.class,
            SystemException.class);

    /** Static, since requests that are under way at a stop outlive the beans. */
    private static final AtomicBoolean STOPPING = new AtomicBoolean();

    static void stop(@Observes ShutdownEvent shutdown) {
        STOPPING.set(true);
    }

    @ServerExceptionMapper
    public Response of(Exception failure) {
        if (failure instanceof InvalidField invalid) {
            return Problem.of(400, invalid).response().build();
        }
        if (failure instanceof Conflict conflict) {
            return Problem.of(409, conflict.reason()).response().build();
        }
        if (failure instanceof NotFound) {
            return answer(404, requireNonNull(failure.getMessage()));
        }
        if (failure instanceof WebApplicationException refusal) {
            int status = refusal.getResponse().getStatus();
            return refusal.getResponse().hasEntity() ? refusal.getResponse() : answer(status, Text.why(refusal));
        }
        if (failure instanceof UnreadableRow || failure instanceof Secrets.Locked) {
            LOG.warn("A request failed: {}", Text.why(failure));
            return answer(500, StringUtils.capitalize(Text.why(failure)));
        }
        boolean database = OF_DATABASE.stream().anyMatch(type -> ExceptionUtils.indexOfType(failure, type) >= 0);
        if (database || failure instanceof KafkaException) {
            String part = database ? "The database" : "Kafka";
            // A known outage is logged once, and not for each request.
            if (ExceptionUtils.indexOfType(failure, Outage.class) < 0) {
                LOG.warn("{} failed a request: {}", part, Text.why(failure));
            }
            return Problem.of(503, part + " is not available. Sending the same request again is safe.")
                    .retryAfter(2);
        }
        if (STOPPING.get()) {
            return Problem.of(503, "This server is stopping. Sending the same request again is safe.")
                    .retryAfter(2);
        }
        // An answer that has begun can only fail to be written because its client has left.
        if (ExceptionUtils.indexOfType(failure, IOException.class) < 0
                || !CurrentRequestManager.get().serverResponse().headWritten()) {
            LOG.error("A request failed", failure);
        }
        return answer(500, "Something went wrong; the server's log has the details.");
    }

    private static Response answer(int status, String detail) {
        return Problem.of(status, detail).response().build();
    }
}
