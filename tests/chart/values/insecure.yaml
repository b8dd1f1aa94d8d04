# The least that installs two members.
image: {repository: registry.example.com/codecode}
insecure: true
models:
  volume:
    persistentVolumeClaim: {claimName: models}
treebanks:
  deep: {model: deep.model}
  flat: {model: flat.model}
