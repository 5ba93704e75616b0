package io.fettle.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.transaction.RollbackException;
import jakarta.ws.rs.core.Response;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class ProblemsTest {
    @Test
    void aCommitThatLostItsConnectionAsksForARetry() {
        var failure = new RollbackException("Could not commit transaction.");
        failure.addSuppressed(new SQLException("An I/O error occurred while sending to the backend."));
        try (Response answer = new Problems().of(failure)) {
            assertThat(answer.getStatus()).isEqualTo(503);
            assertThat(answer.getHeaders()).containsKey("Retry-After");
        }
    }
}
