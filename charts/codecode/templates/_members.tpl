{{/*
Renders one document for each treebank: (list ROOT TEMPLATE).
The template gets a member: the treebank's values over the shared ones, with "treebank", "peers" and "root".
*/}}
{{- define "codecode.forEachMember" -}}
{{- $root := first . -}}
{{- $template := last . -}}
{{- $names := keys $root.Values.treebanks | sortAlpha -}}
{{- range $name, $own := $root.Values.treebanks -}}
  {{- $member := pick $root.Values "replicas" "resources" "options" "autoscaling" | deepCopy -}}
  {{- $_ := set $member "peers" (without $names $name) -}}
  {{- $member = mergeOverwrite $member (deepCopy $own) (dict "treebank" $name) -}}
  {{- $_ := set $member "root" $root -}}
  {{- with include $template $member | trim }}
---
{{ . }}
  {{- end -}}
{{- end -}}
{{- end }}

{{/* What "codecode serve --config" reads. */}}
{{- define "codecode.config" -}}
{{- $values := .root.Values -}}
{{- $config := dict "model" (printf "/models/%s" .model) "listen" "0.0.0.0:50051" "http" "0.0.0.0:8080" -}}
{{- with .profile -}}
  {{- $_ := set $config "consensus" (printf "/models/%s" .) -}}
{{- end -}}
{{- with .reranker -}}
  {{- $_ := set $config "reranker" (printf "/models/%s" .) -}}
{{- end -}}
{{- range .peers -}}
  {{- $url := include "codecode.url" (dict "root" $.root "treebank" .) -}}
  {{- $_ := set $config "peer" (append ($config.peer | default list) $url) -}}
{{- end -}}
{{- if $values.tls.secretName -}}
  {{- $_ := set $config "tls-cert" "/etc/codecode/tls/tls.crt" -}}
  {{- $_ := set $config "tls-key" "/etc/codecode/tls/tls.key" -}}
  {{- $_ := set $config "tls-ca" "/etc/codecode/tls/ca.crt" -}}
{{- end -}}
{{- if $values.token.secretName -}}
  {{- $_ := set $config "token-file" "/etc/codecode/token/token" -}}
{{- end -}}
{{- if $values.insecure -}}
  {{- $_ := set $config "insecure" true -}}
{{- end -}}
{{- merge $config .options | toPrettyJson -}}
{{- end }}
