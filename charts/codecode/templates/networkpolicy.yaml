{{- /* One policy covers the release's members and test pods, so both work in a namespace that denies by default. */ -}}
{{- $policy := .Values.networkPolicy -}}
{{- if $policy.enabled -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "codecode.fullname" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "codecode.releaseLabels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels:
      {{- include "codecode.releaseLabels" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 50051, protocol: TCP}]
      from:
        - podSelector:
            matchLabels:
              {{- include "codecode.releaseLabels" . | nindent 14 }}
        {{- with $policy.clients }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    {{- /* A rule with an empty "from" would admit everyone. */}}
    {{- with $policy.scrapers }}
    - ports: [{port: 8080, protocol: TCP}]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
  egress:
    # To any address, since clusters differ in where DNS runs.
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - ports: [{port: 50051, protocol: TCP}]
      to:
        - podSelector:
            matchLabels:
              {{- include "codecode.releaseLabels" . | nindent 14 }}
    {{- with $policy.extraEgress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end }}
