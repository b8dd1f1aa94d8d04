{{- define "codecode.disruptionBudget" -}}
{{- if .root.Values.podDisruptionBudget.enabled -}}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "codecode.metadata" . | nindent 2 }}
spec:
  maxUnavailable: {{ toJson .root.Values.podDisruptionBudget.maxUnavailable }}
  selector:
    matchLabels:
      {{- include "codecode.selector" . | nindent 6 }}
{{- end }}
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.disruptionBudget") }}
