{{- define "codecode.testPod" -}}
{{- $_ := set . "component" "test" -}}
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "codecode.name" . }}-test
  namespace: {{ .root.Release.Namespace | quote }}
  labels:
    {{- merge (include "codecode.labels" . | fromYaml) .root.Values.podLabels | toYaml | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "codecode.podSettings" . | nindent 2 }}
  restartPolicy: Never
  activeDeadlineSeconds: 240
  containers:
    - {{ include "codecode.containerSettings" . | indent 6 | trim }}
      args:
        - parse
        - --server={{ include "codecode.url" . }}
        - --member=all
        - --require-peers
        {{- if .root.Values.tls.secretName }}
        - --tls-ca=/etc/codecode/tls/ca.crt
        {{- end }}
        {{- if .root.Values.token.secretName }}
        - --token-file=/etc/codecode/token/token
        {{- end }}
        - /etc/codecode/config/test.txt
      resources:
        requests: {cpu: 100m, memory: 128Mi}
        limits: {cpu: 1, memory: 256Mi}
      volumeMounts:
        {{- include "codecode.mounts" . | nindent 8 }}
  volumes:
    {{- include "codecode.volumes" . | nindent 4 }}
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.testPod") }}
