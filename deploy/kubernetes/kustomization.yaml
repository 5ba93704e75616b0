# Make the secret first; docs/deploying.md has the command. Then: kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [settings.yaml, gateway.yaml, tracker.yaml, planner.yaml, dispatcher.yaml]
images:
  - name: fettle
    newName: registry.example.com/fettle
    newTag: 0.1.0
