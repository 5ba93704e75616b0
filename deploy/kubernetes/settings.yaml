apiVersion: v1
kind: ConfigMap
metadata:
  name: fettle
data:
  FETTLE_DB_URL: jdbc:postgresql://postgres:5432/fettle
  FETTLE_DB_USER: fettle
  FETTLE_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  FETTLE_LOG_FORMAT: json
