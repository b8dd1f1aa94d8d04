apiVersion: v2
name: codecode
description: A constituency parser with one gRPC service per treebank, which decode together
type: application
version: 0.1.0
appVersion: "0.1.0"
keywords: [parsing, treebank, grpc]
