{{- /* Renders nothing. It refuses what the schema cannot, or cannot explain. */ -}}
{{- if not (or .Values.insecure (and .Values.tls.secretName .Values.token.secretName)) -}}
  {{- fail "Set both tls.secretName and token.secretName, or set insecure=true to run without them." -}}
{{- end -}}
{{- if not .Values.treebanks -}}
  {{- fail "List at least one treebank, as in treebanks.greynir.model=greynir.model." -}}
{{- end -}}
{{- if not .Values.models.volume -}}
  {{- fail "Set models.volume to the volume with the models, as in models.volume.persistentVolumeClaim.claimName=models." -}}
{{- end -}}
{{- if not .Values.image.repository -}}
  {{- fail "Set image.repository to where you pushed the CoDecode image." -}}
{{- end -}}

{{- define "codecode.checks" -}}
{{- $name := include "codecode.name" . -}}
{{- if not (regexMatch "^[a-z][-a-z0-9]{0,62}$" $name) -}}
  {{- fail (printf "%s cannot name a Service (a letter first, no dots, at most 63 characters). Set fullnameOverride." $name) -}}
{{- end -}}
{{- range .peers -}}
  {{- if or (eq . $.treebank) (not (hasKey $.root.Values.treebanks .)) -}}
    {{- fail (printf "treebanks.%s.peers: %s is not one of the other treebanks." $.treebank .) -}}
  {{- end -}}
{{- end -}}
{{- range list "fuse-n" "fuse-beta" "fuse-threshold" -}}
  {{- if and (hasKey $.options .) (not (hasKey $.options "fuse")) -}}
    {{- fail (printf "%s: options.%s goes with options.fuse." $.treebank .) -}}
  {{- end -}}
{{- end -}}
{{- if .autoscaling.enabled -}}
  {{- if gt (int .autoscaling.minReplicas) (int .autoscaling.maxReplicas) -}}
    {{- fail (printf "%s: autoscaling.minReplicas is above autoscaling.maxReplicas." .treebank) -}}
  {{- end -}}
  {{- if not (or (dig "resources" "requests" "cpu" "" .) (dig "resources" "limits" "cpu" "" .)) -}}
    {{- fail (printf "%s: autoscaling needs resources.requests.cpu." .treebank) -}}
  {{- end -}}
{{- end -}}
{{- end -}}
{{- include "codecode.forEachMember" (list . "codecode.checks") -}}
