# Build from the repository's root: docker build -f deploy/Dockerfile -t fettle .
FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode --quiet -Dmaven.test.skip=true -Dassembly.skipAssembly package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --create-home fettle
COPY --from=build /src/services/app/target/quarkus-app /opt/fettle
USER 10001
ENV FETTLE_HOST=0.0.0.0
EXPOSE 8080
# Bash speaks enough HTTP for this, so the image needs no other tool.
HEALTHCHECK --interval=10s --timeout=20s --start-period=60s CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/${FETTLE_PORT:-8080} && printf 'GET /q/health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-Dfile.encoding=UTF-8", "-jar", "/opt/fettle/quarkus-run.jar"]
CMD ["serve"]
