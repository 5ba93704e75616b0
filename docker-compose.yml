# PostgreSQL, Kafka, and a container for each of Fettle's roles. Set FETTLE_ADMIN_TOKEN, FETTLE_DB_PASSWORD and FETTLE_ENCRYPTION_KEY,
# here or in .env, then:
#   docker compose up --build
name: fettle

x-settings: &settings
  FETTLE_DB_URL: jdbc:postgresql://postgres:5432/fettle
  FETTLE_DB_USER: fettle
  FETTLE_DB_PASSWORD: ${FETTLE_DB_PASSWORD:?set it to a long random secret}
  FETTLE_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  FETTLE_METRICS_TOKEN: ${FETTLE_METRICS_TOKEN:-}
  FETTLE_PUBLIC_URL: ${FETTLE_PUBLIC_URL:-}
  FETTLE_LOG_FORMAT: json

x-fettle: &fettle
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 60s
  mem_limit: 1536m
  environment: *settings
  depends_on:
    postgres: {condition: service_healthy}
    kafka: {condition: service_healthy}

services:
  postgres:
    image: postgres:17.5
    restart: unless-stopped
    environment:
      POSTGRES_USER: fettle
      POSTGRES_PASSWORD: ${FETTLE_DB_PASSWORD:?set it to a long random secret}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fettle]
      interval: 5s
      retries: 20

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # With no replica, an acknowledgement means something only once the record is on disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      retries: 10

  gateway:
    <<: *fettle
    command: [serve, --roles, gateway]
    ports:
      - 127.0.0.1:8080:8080
    environment:
      <<: *settings
      FETTLE_ENCRYPTION_KEY: ${FETTLE_ENCRYPTION_KEY:-}
      FETTLE_ADMIN_TOKEN: ${FETTLE_ADMIN_TOKEN:?set it to a long random secret}
      FETTLE_OIDC_ADMIN_GROUPS: ${FETTLE_OIDC_ADMIN_GROUPS:-}
      FETTLE_OIDC_CLIENT_ID: ${FETTLE_OIDC_CLIENT_ID:-}
      FETTLE_OIDC_CLIENT_SECRET: ${FETTLE_OIDC_CLIENT_SECRET:-}
      FETTLE_OIDC_GROUPS_CLAIM: ${FETTLE_OIDC_GROUPS_CLAIM:-}
      FETTLE_OIDC_ISSUER: ${FETTLE_OIDC_ISSUER:-}
      FETTLE_OIDC_LESSEE_CLAIM: ${FETTLE_OIDC_LESSEE_CLAIM:-}
      FETTLE_OIDC_LESSEE_GROUPS: ${FETTLE_OIDC_LESSEE_GROUPS:-}
      FETTLE_OIDC_MECHANIC_GROUPS: ${FETTLE_OIDC_MECHANIC_GROUPS:-}
      FETTLE_OIDC_PLANNER_GROUPS: ${FETTLE_OIDC_PLANNER_GROUPS:-}
      FETTLE_OIDC_SCOPES: ${FETTLE_OIDC_SCOPES:-}
      FETTLE_OIDC_TRUST_SECONDS: ${FETTLE_OIDC_TRUST_SECONDS:-}
      FETTLE_OIDC_VIEWER_GROUPS: ${FETTLE_OIDC_VIEWER_GROUPS:-}

  tracker:
    <<: *fettle
    command: [serve, --roles, tracker]

  planner:
    <<: *fettle
    command: [serve, --roles, planner]

  dispatcher:
    <<: *fettle
    command: [serve, --roles, dispatcher]
    environment:
      <<: *settings
      FETTLE_ENCRYPTION_KEY: ${FETTLE_ENCRYPTION_KEY:-}
      FETTLE_SMTP_HOST: ${FETTLE_SMTP_HOST:-}
      FETTLE_SMTP_PORT: ${FETTLE_SMTP_PORT:-}
      FETTLE_SMTP_SECURITY: ${FETTLE_SMTP_SECURITY:-}
      FETTLE_SMTP_FROM: ${FETTLE_SMTP_FROM:-}
      FETTLE_SMTP_USER: ${FETTLE_SMTP_USER:-}
      FETTLE_SMTP_PASSWORD: ${FETTLE_SMTP_PASSWORD:-}

volumes:
  postgres:
  kafka:
