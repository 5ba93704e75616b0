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
