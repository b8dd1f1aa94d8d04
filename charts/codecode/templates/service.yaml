{{- define "codecode.service" -}}
apiVersion: v1
kind: Service
metadata:
  {{- include "codecode.metadata" . | nindent 2 }}
spec:
  # Headless, so that leads see every ready replica. A cluster IP would pin each connection to one.
  clusterIP: None
  selector:
    {{- include "codecode.selector" . | nindent 4 }}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc, appProtocol: {{ if .root.Values.tls.secretName }}tls{{ else }}grpc{{ end }}}
    - {name: http, port: 8080, targetPort: http, appProtocol: {{ include "codecode.scheme" . }}}
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.service") }}
