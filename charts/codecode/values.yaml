# Required: image.repository, models.volume, treebanks, and either both secrets or insecure.

image:
  # Where you pushed the image that the Dockerfile builds.
  repository: ""
  # Defaults to the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

models:
  # Any Kubernetes volume source, mounted read-only: {persistentVolumeClaim: {claimName: models}}
  volume: {}

# Each entry gets a Deployment and a headless Service. It may also override replicas, resources, options and autoscaling.
#   greynir:
#     model: greynir.model        # a path on the volume
#     profile: greynir.profile    # optional
#     reranker: greynir.reranker  # optional
#     options: {fuse: true}       # optional
#     peers: [icepahc]            # optional; without it, all the others
treebanks: {}

tls:
  # A Secret with tls.crt, tls.key and ca.crt. Members use the certificate as servers and as each other's clients.
  secretName: ""
token:
  # A Secret whose key "token" holds the clients' bearer token.
  secretName: ""
# Allows running without one or both of the secrets.
insecure: false

replicas: 1

# A member computes on as many threads as its CPU limit, or else its CPU request, rounded up.
resources:
  requests:
    cpu: 2
    memory: 1Gi
  limits:
    memory: 2Gi

# Options of "codecode serve", without the dashes in front.
options:
  log-format: json
  # Long enough for a stopping pod to leave DNS, and for its leads to look it up again.
  shutdown-delay: 10
  shutdown-timeout: 20

autoscaling:
  enabled: false
  minReplicas: 1
  maxReplicas: 8
  targetCPUUtilizationPercentage: 70

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

networkPolicy:
  enabled: false
  # NetworkPolicy peers that may reach the gRPC port. Members and the test pods always may.
  clients: []
  # NetworkPolicy peers that may reach the HTTP port.
  scrapers: []
  # Egress rules beyond DNS and the peers, such as one for a trace collector.
  extraEgress: []

# Needs the Prometheus Operator.
serviceMonitor:
  enabled: false
  labels: {}

# Replaces RELEASE-codecode in front of every name.
fullnameOverride: ""

serviceAccountName: ""
podAnnotations: {}
podLabels: {}
podSecurityContext:
  runAsNonRoot: true
  # The image's "app" user. The secrets are readable through fsGroup.
  runAsUser: 1654
  runAsGroup: 1654
  fsGroup: 1654
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault
nodeSelector: {}
tolerations: []
affinity: {}
