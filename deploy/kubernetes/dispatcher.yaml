apiVersion: apps/v1
kind: Deployment
metadata:
  name: fettle-dispatcher
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: fettle, app.kubernetes.io/component: dispatcher}
  template:
    metadata:
      labels: {app.kubernetes.io/name: fettle, app.kubernetes.io/component: dispatcher}
    spec:
      automountServiceAccountToken: false
      # A service named fettle would else set FETTLE_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext: {runAsNonRoot: true, runAsUser: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: fettle
          image: fettle
          args: [serve, --roles, dispatcher]
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: fettle}
          env:
            - name: FETTLE_DB_PASSWORD
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_DB_PASSWORD}
            - name: FETTLE_ENCRYPTION_KEY
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_ENCRYPTION_KEY, optional: true}
            - name: FETTLE_SMTP_USER
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_SMTP_USER, optional: true}
            - name: FETTLE_SMTP_PASSWORD
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_SMTP_PASSWORD, optional: true}
            - name: FETTLE_METRICS_TOKEN
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_METRICS_TOKEN, optional: true}
          resources:
            requests: {cpu: '250m', memory: 1536Mi}
            limits: {memory: 1536Mi}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 3
            failureThreshold: 200
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {}
