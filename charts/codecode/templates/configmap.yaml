{{- define "codecode.configMap" -}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "codecode.metadata" . | nindent 2 }}
data:
  serve.json: |
    {{- include "codecode.config" . | nindent 4 }}
  test.txt: |
    The sailor opened the box .
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.configMap") }}
