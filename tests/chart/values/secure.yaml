# Mutual TLS, a token and every extra.
image: {repository: registry.example.com/codecode, tag: "1.2"}
imagePullSecrets: [{name: registry}]
tls: {secretName: codecode-tls}
token: {secretName: codecode-token}
models:
  volume:
    nfs: {server: files.example.com, path: /models}
treebanks:
  deep: {model: deep.model, profile: deep.profile, options: {weight: [1, flat=0.5]}}
  flat: {model: flat.model}
options: {max-words: 40, max-message-bytes: 4000000, peer-timeout: 60.5}
autoscaling: {enabled: true, minReplicas: 2}
podDisruptionBudget: {enabled: true, maxUnavailable: 25%}
networkPolicy:
  enabled: true
  clients: [{podSelector: {matchLabels: {role: annotator}}}]
  scrapers: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
  extraEgress: [{ports: [{port: 4317}]}]
serviceMonitor: {enabled: true, labels: {release: prometheus}}
serviceAccountName: parser
podAnnotations: {team: language}
podLabels: {tier: batch}
nodeSelector: {pool: cpu}
tolerations: [{key: batch, operator: Exists}]
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms: [{matchExpressions: [{key: kubernetes.io/arch, operator: In, values: [amd64]}]}]
