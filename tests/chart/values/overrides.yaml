# Treebanks that differ from the shared values, also by zero, false and empty, under names that YAML would misread.
image: {repository: registry.example.com/codecode}
insecure: true
token: {secretName: codecode-token}
fullnameOverride: parser
models:
  volume:
    hostPath: {path: /srv/models}
replicas: 2
options: {max-words: 100, fuse: true, fuse-n: 20}
autoscaling: {enabled: true}
treebanks:
  lead:
    model: "v2/Íslenska: lead.model"
    reranker: v2/lead.reranker
    peers: ["no", "2020"]
    resources: {limits: {cpu: 3500m}}
    options: {max-words: 50, shutdown-delay: 0, shutdown-timeout: 90.5, fuse-threshold: 0}
    autoscaling: {maxReplicas: 20}
  "no":
    model: no.model
    peers: []
    replicas: 0
    options: {threads: 3, fuse: false}
    autoscaling: {enabled: false}
  "2020":
    model: 2020.model
    autoscaling: {enabled: false}
