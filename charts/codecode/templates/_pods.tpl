{{/* What members and test pods have in common. */}}

{{- define "codecode.podSettings" -}}
{{- /* A Service's variables, such as CODECODE_X_PORT, could pass for options. */ -}}
enableServiceLinks: false
automountServiceAccountToken: false
{{- with .root.Values.podSecurityContext }}
securityContext:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- range $key, $value := pick .root.Values "imagePullSecrets" "serviceAccountName" "nodeSelector" "tolerations" "affinity" }}
{{- if $value }}
{{ dict $key $value | toYaml }}
{{- end }}
{{- end }}
{{- end }}

{{- define "codecode.containerSettings" -}}
{{- $image := .root.Values.image -}}
name: codecode
image: {{ printf "%s:%s" $image.repository ($image.tag | default .root.Chart.AppVersion) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
command: [codecode]
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
{{- end }}

{{- define "codecode.mounts" -}}
- {name: config, mountPath: /etc/codecode/config, readOnly: true}
{{- if .root.Values.tls.secretName }}
- {name: tls, mountPath: /etc/codecode/tls, readOnly: true}
{{- end }}
{{- if .root.Values.token.secretName }}
- {name: token, mountPath: /etc/codecode/token, readOnly: true}
{{- end }}
{{- end }}

{{/* Listing the keys makes a pod's events name one that is missing. A test pod is a client, and gets no private key. */}}
{{- define "codecode.volumes" -}}
- name: config
  configMap:
    name: {{ include "codecode.name" . }}
{{- with .root.Values.tls.secretName }}
- name: tls
  secret:
    secretName: {{ quote . }}
    defaultMode: 288 # 0440
    items:
      - {key: ca.crt, path: ca.crt}
      {{- if ne ($.component | default "member") "test" }}
      - {key: tls.crt, path: tls.crt}
      - {key: tls.key, path: tls.key}
      {{- end }}
{{- end }}
{{- with .root.Values.token.secretName }}
- name: token
  secret:
    secretName: {{ quote . }}
    defaultMode: 288 # 0440
    items:
      - {key: token, path: token}
{{- end }}
{{- end }}
