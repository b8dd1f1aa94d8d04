"""Runs a release's pods as processes. Only mount paths, Service names and ports change, to folders and loopback ports."""
import http.client
import math
import os
import re
import select
import socket
import ssl
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

from tools import CODECODE, TIMEOUT, container_of, port_number, run, treebank_of

LOOPBACK = "127.0.0.1"


class Cluster(ExitStack):
    """One replica of each Deployment. 'models' is the volume's folder, and 'secrets' has a folder for each Secret."""

    def __init__(self, release, models, secrets):
        super().__init__()
        self._release, self._models, self._secrets = release, models, secrets
        self._folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self._ports = {}
        self._services = {}
        for service in release.all("Service"):
            (pod,) = release.select(service["spec"]["selector"])
            host = "{name}.{namespace}.svc".format(**service["metadata"])
            for port in service["spec"]["ports"]:
                local = self._ports[treebank_of(pod), port_number(pod, port["targetPort"])] = self._reserve_port()
                self._services[f"{host}:{port['port']}"] = f"{LOOPBACK}:{local}"

    def start(self, treebank):
        """Returns the member's process when it has printed its URL."""
        command, environment = self._prepare(self._release.pod(treebank))
        log = self.enter_context(tempfile.TemporaryFile("a+"))
        process = self.enter_context(subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=log))
        self.callback(process.kill)
        if not (select.select([process.stdout], [], [], TIMEOUT)[0] and process.stdout.readline()):
            log.seek(0)
            raise AssertionError(f"{treebank} did not start: {log.read()}")
        return process

    def run_test_pod(self, treebank, without=None):
        command, environment = self._prepare(self._release.of("Pod", treebank))
        return run(*(word for word in command if word.split("=")[0] != without), env=environment, stdin=subprocess.DEVNULL)

    def probe(self, treebank, name):
        """The status that the kubelet would see. It sends no credentials and checks no certificate."""
        probe = self._release.container(treebank)[name]["httpGet"]
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return self._get(self._release.pod(treebank), probe, context, None, {})[0]

    def scrape(self, treebank, authorize=True):
        """The status and text that Prometheus would get by following the ServiceMonitor."""
        (endpoint,) = self._release.of("ServiceMonitor", treebank)["spec"]["endpoints"]
        context, name, headers = None, None, {}
        if tls := endpoint.get("tlsConfig"):
            context, name = ssl.create_default_context(cadata=self._secret(**tls["ca"]["secret"])), tls["serverName"]
        if authorize and "authorization" in endpoint:
            headers["Authorization"] = "Bearer " + self._secret(**endpoint["authorization"]["credentials"]).strip()
        return self._get(self._release.pod(treebank), endpoint, context, name, headers)

    def _get(self, pod, target, context, server_name, headers):
        port = self._ports[treebank_of(pod), port_number(pod, target["port"])]
        connection = http.client.HTTPConnection(LOOPBACK, port, timeout=TIMEOUT)
        try:
            connection.connect()
            if target["scheme"].lower() == "https":
                connection.sock = context.wrap_socket(connection.sock, server_hostname=server_name)
            connection.request("GET", target["path"], headers=headers)
            response = connection.getresponse()
            return response.status, response.read().decode()
        finally:
            connection.close()

    def _reserve_port(self):
        # A bound socket that never listens keeps the port from others, and lets a server that asks for it have it.
        holder = self.enter_context(socket.socket())
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((LOOPBACK, 0))
        return holder.getsockname()[1]

    def _secret(self, name, key):
        return (self._secrets / name / key).read_text()

    def _prepare(self, pod):
        container = container_of(pod)
        volumes = {volume["name"]: volume for volume in pod["spec"]["volumes"]}
        mounts = [(mount["mountPath"], volumes[mount["name"]], Path(tempfile.mkdtemp(dir=self._folder)))
                  for mount in container["volumeMounts"]]
        changes = {path: str(folder if {"configMap", "secret"} & set(volume) else self._models)
                   for path, volume, folder in mounts}
        changes |= self._services
        changes |= {f"0.0.0.0:{port}": f"{LOOPBACK}:{local}"
                    for (treebank, port), local in self._ports.items() if treebank == treebank_of(pod)}

        def localize(text):
            text = re.sub("|".join(map(re.escape, changes)), lambda match: changes[match[0]], text)
            assert not re.search(r"\.svc\b|0\.0\.0\.0", text), f"an address belongs to no Service: {text}"
            return text

        for _, volume, folder in mounts:
            if "configMap" in volume:
                for key, text in self._release.named("ConfigMap", volume["configMap"]["name"])["data"].items():
                    (folder / key).write_text(localize(text), encoding="utf-8")
            elif "secret" in volume:
                for item in volume["secret"]["items"]:
                    (folder / item["path"]).write_text(self._secret(volume["secret"]["secretName"], item["key"]))

        environment = {name: value for name, value in os.environ.items() if name == "PATH" or name.startswith("DOTNET_ROOT")}
        for variable in container.get("env", []):
            environment[variable["name"]] = _cores(container, **variable["valueFrom"]["resourceFieldRef"])
        assert container["command"] == ["codecode"]
        return [str(CODECODE), *map(localize, container["args"])], environment


def _cores(container, resource, divisor):
    """What the downward API gives for a CPU quantity."""
    bound, name = resource.split(".")
    quantity = str(container["resources"][bound][name])
    cores = int(quantity[:-1]) / 1000 if quantity.endswith("m") else float(quantity)
    return str(math.ceil(cores / int(divisor)))
