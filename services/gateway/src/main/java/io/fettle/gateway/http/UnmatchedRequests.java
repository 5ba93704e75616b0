package io.fettle.gateway.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers a request that no route takes. The framework leaves out the {@code Allow} of a 405, and calls some of them 404. */
@Singleton
public class UnmatchedRequests {
    private record Route(Pattern path, String method) {}

    private final List<Route> routes;

    UnmatchedRequests(BeanManager beans) {
        routes = beans.getBeans(Object.class).stream()
                .<Class<?>>map(Bean::getBeanClass)
                .filter(it -> it.isAnnotationPresent(Path.class))
                .flatMap(it -> Stream.of(it.getMethods()))
                .flatMap(UnmatchedRequests::routesOf)
                .toList();
    }

    @ServerExceptionMapper({NotFoundException.class, NotAllowedException.class})
    public Response refuse(RoutingContext http) {
        List<String> allowed = routes.stream()
                .filter(it -> it.path().matcher(http.normalizedPath()).matches())
                .flatMap(it -> it.method().equals(HttpMethod.GET)
                        ? Stream.of(HttpMethod.GET, HttpMethod.HEAD)
                        : Stream.of(it.method()))
                .distinct()
                .sorted()
                .toList();
        return allowed.isEmpty() || allowed.contains(http.request().method().name())
                ? Problem.of(404, "There is no such route.").response().build()
                : Problem.of(405, "This route does not take that method.")
                        .response()
                        .header(HttpHeaders.ALLOW, String.join(", ", allowed))
                        .build();
    }

    private static Stream<Route> routesOf(Method method) {
        return Stream.of(method.getAnnotations())
                .flatMap(it -> Stream.ofNullable(it.annotationType().getAnnotation(HttpMethod.class)))
                .map(verb -> new Route(pathOf(method), verb.value()));
    }

    private static Pattern pathOf(Method method) {
        return Pattern.compile(Stream.of(method.getDeclaringClass(), method)
                        .flatMap(it -> Stream.ofNullable(it.getAnnotation(Path.class)))
                        .flatMap(it -> Stream.of(it.value().split("/")))
                        .filter(segment -> !segment.isEmpty())
                        .map(segment -> "/" + (segment.startsWith("{") ? "[^/]+" : Pattern.quote(segment)))
                        .collect(Collectors.joining())
                + "/?");
    }
}
