{{- define "codecode.serviceMonitor" -}}
{{- $values := .root.Values -}}
{{- if $values.serviceMonitor.enabled -}}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- $labels := dict "labels" $values.serviceMonitor.labels }}
  {{- merge (include "codecode.metadata" . | fromYaml) $labels | toYaml | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "codecode.selector" . | nindent 6 }}
  endpoints:
    - port: http
      path: /metrics
      scheme: {{ include "codecode.scheme" . }}
      {{- with $values.tls.secretName }}
      tlsConfig:
        # Prometheus dials a pod's address, which no certificate names.
        serverName: {{ include "codecode.host" $ }}
        ca:
          secret: {name: {{ quote . }}, key: ca.crt}
      {{- end }}
      {{- with $values.token.secretName }}
      authorization:
        credentials: {name: {{ quote . }}, key: token}
      {{- end }}
{{- end }}
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.serviceMonitor") }}
