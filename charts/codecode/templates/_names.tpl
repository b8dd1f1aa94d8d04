{{/* Every helper but the first two takes a member: see _members.tpl. */}}

{{- define "codecode.fullname" -}}
{{- $release := contains "codecode" .Release.Name | ternary .Release.Name (printf "%s-codecode" .Release.Name) -}}
{{- .Values.fullnameOverride | default $release -}}
{{- end }}

{{- define "codecode.releaseLabels" -}}
app.kubernetes.io/name: codecode
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* The component keeps test pods out of the Services and budgets. */}}
{{- define "codecode.selector" -}}
{{ include "codecode.releaseLabels" .root }}
app.kubernetes.io/component: {{ .component | default "member" }}
codecode/treebank: {{ .treebank | quote }}
{{- end }}

{{- define "codecode.labels" -}}
{{ include "codecode.selector" . }}
app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .root.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .root.Chart.Name .root.Chart.Version | replace "+" "_" }}
{{- end }}

{{- define "codecode.name" -}}
{{ include "codecode.fullname" .root }}-{{ .treebank }}
{{- end }}

{{- define "codecode.metadata" -}}
name: {{ include "codecode.name" . }}
namespace: {{ .root.Release.Namespace | quote }}
labels:
  {{- include "codecode.labels" . | nindent 2 }}
{{- end }}

{{/* A pod's search path supplies the cluster's domain, so certificates need not name it. */}}
{{- define "codecode.host" -}}
{{ include "codecode.name" . }}.{{ .root.Release.Namespace }}.svc
{{- end }}

{{- define "codecode.scheme" -}}
{{ if .root.Values.tls.secretName }}https{{ else }}http{{ end }}
{{- end }}

{{- define "codecode.url" -}}
{{ include "codecode.scheme" . }}://{{ include "codecode.host" . }}:50051
{{- end }}
