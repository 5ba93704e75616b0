package io.fettle.gateway.access;

import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.Admission;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Applies each route's {@link Needs}. It is closed by default: a route with no rule is refused. Health lies outside. */
public record AccessFilter(
        Access access,
        Identities identities,
        Caller caller,
        Database database,
        Admission admission,
        CsrfCheck forms,
        Auditor auditor) {

    public static boolean isApi(ContainerRequestContext request) {
        return request.getUriInfo().getPath().startsWith("/api/");
    }

    @ServerRequestFilter(preMatching = true)
    public Optional<Response> requireGateway(ContainerRequestContext request) {
        return access.servesApi() ? Optional.empty() : refusal(404, "This process does not run the gateway role.");
    }

    @ServerRequestFilter
    public Optional<Response> admit(ResteasyReactiveContainerRequestContext request, ResourceInfo route) {
        Needs own = route.getResourceMethod().getAnnotation(Needs.class);
        Needs needs = own != null ? own : route.getResourceClass().getAnnotation(Needs.class);
        if (needs == null) {
            return refusal(403, "This route has no rule, and so is closed.");
        }
        boolean changes = !Set.of("GET", "HEAD").contains(request.getMethod());
        Optional<Visitor> visitor = identities.identify(request, changes);
        caller.admit(visitor);
        if (needs.value() != Right.PUBLIC && visitor.isEmpty()) {
            return Optional.of(identities.challenge(request, changes));
        }
        if (visitor.filter(it -> !it.may(needs.value())).isPresent()) {
            return refusal(
                    403, "The role " + PublicName.of(visitor.get().grant().role()) + " does not allow this.");
        }
        if (visitor.isEmpty() && changes) {
            admission.seatStranger();
        } else if (needs.heavy()) {
            admission.seatHeavy();
        }
        if (needs.value() != Right.SEND_EVENTS && needs.value() != Right.RECORD) {
            database.requireUp();
        }
        if (changes && visitor.isPresent() && !needs.upload()) {
            admission.meter(request, needs.heavy());
        }
        if (changes && !isApi(request)) {
            forms.receive(request, needs);
        }
        if (changes && needs.audited()) {
            auditor.begin(request, route);
        }
        return Optional.empty();
    }

    private static Optional<Response> refusal(int status, String why) {
        return Optional.of(Problem.of(status, why).response().build());
    }
}
