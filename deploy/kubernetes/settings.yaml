apiVersion: v1
kind: ConfigMap
metadata:
  name: fettle
data:
  FETTLE_DB_URL: jdbc:postgresql://postgres:5432/fettle
  FETTLE_DB_USER: fettle
  FETTLE_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  FETTLE_LOG_FORMAT: json
  # For messages by e-mail, and their links. FETTLE_SMTP_USER and FETTLE_SMTP_PASSWORD go in the secret.
  # FETTLE_SMTP_HOST: smtp.example.com
  # FETTLE_SMTP_FROM: fettle@example.com
  # FETTLE_PUBLIC_URL: https://fettle.example.com
  # For single sign-on, with FETTLE_PUBLIC_URL. FETTLE_OIDC_CLIENT_SECRET goes in the secret.
  # FETTLE_OIDC_ISSUER: https://login.example.com/realms/firm
  # FETTLE_OIDC_CLIENT_ID: fettle
  # FETTLE_OIDC_ADMIN_GROUPS: it
  # FETTLE_OIDC_PLANNER_GROUPS: fleet-office
