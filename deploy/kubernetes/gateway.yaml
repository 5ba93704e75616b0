apiVersion: apps/v1
kind: Deployment
metadata:
  name: fettle-gateway
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: fettle, app.kubernetes.io/component: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: fettle, app.kubernetes.io/component: gateway}
    spec:
      automountServiceAccountToken: false
      # A service named fettle would else set FETTLE_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext: {runAsNonRoot: true, runAsUser: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: fettle
          image: fettle
          args: [serve, --roles, gateway]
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
            - name: FETTLE_OIDC_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_OIDC_CLIENT_SECRET, optional: true}
            - name: FETTLE_METRICS_TOKEN
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_METRICS_TOKEN, optional: true}
            - name: FETTLE_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: fettle, key: FETTLE_ADMIN_TOKEN}
          resources:
            requests: {cpu: '500m', memory: 1536Mi}
            limits: {memory: 1536Mi}
          # Requests keep coming for a moment after the pod has been taken out of its service.
          lifecycle:
            preStop:
              exec: {command: [sleep, '5']}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 3
            failureThreshold: 200
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          # Not /q/health/ready: in an outage a gateway must stay in its service, to take events or to say why it cannot.
          readinessProbe:
            httpGet: {path: /q/health/live, port: http}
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
---
apiVersion: v1
kind: Service
metadata:
  name: fettle
spec:
  selector: {app.kubernetes.io/name: fettle, app.kubernetes.io/component: gateway}
  ports:
    - {name: http, port: 80, targetPort: http}
