{{- define "codecode.deployment" -}}
{{- $values := .root.Values -}}
{{- $scheme := include "codecode.scheme" . | upper -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "codecode.metadata" . | nindent 2 }}
spec:
  {{- if not .autoscaling.enabled }}
  replicas: {{ int .replicas }}
  {{- end }}
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      {{- include "codecode.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "codecode.labels" . | fromYaml) $values.podLabels | toYaml | nindent 8 }}
      annotations:
        {{- $checksum := dict "checksum/config" (include "codecode.config" . | sha256sum) }}
        {{- merge $checksum $values.podAnnotations | toYaml | nindent 8 }}
    spec:
      {{- include "codecode.podSettings" . | nindent 6 }}
      {{- $shutdown := addf (get .options "shutdown-delay") (get .options "shutdown-timeout") }}
      terminationGracePeriodSeconds: {{ ceil $shutdown | int | add 5 }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "codecode.selector" . | nindent 14 }}
      containers:
        - {{ include "codecode.containerSettings" . | indent 10 | trim }}
          args: [serve, --config, /etc/codecode/config/serve.json]
          {{- $cpu := "" }}
          {{- range $bound := list "requests" "limits" }}
            {{- if dig "resources" $bound "cpu" "" $ }}{{ $cpu = printf "%s.cpu" $bound }}{{ end }}
          {{- end }}
          {{- if and $cpu (not .options.threads) }}
          env:
            - name: CODECODE_THREADS
              valueFrom:
                resourceFieldRef: {resource: {{ $cpu }}, divisor: "1"}
          {{- end }}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: http, containerPort: 8080}
          # The ports open once the model is loaded, which may take 5 minutes from a slow volume.
          startupProbe:
            httpGet: {path: /healthz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /readyz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          livenessProbe:
            httpGet: {path: /healthz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          {{- with .resources }}
          resources:
            {{- toYaml . | nindent 12 }}
          {{- end }}
          volumeMounts:
            - {name: models, mountPath: /models, readOnly: true}
            {{- include "codecode.mounts" . | nindent 12 }}
      volumes:
        - name: models
          {{- toYaml $values.models.volume | nindent 10 }}
        {{- include "codecode.volumes" . | nindent 8 }}
{{- end }}
{{- include "codecode.forEachMember" (list . "codecode.deployment") }}
