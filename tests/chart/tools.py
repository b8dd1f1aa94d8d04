"""The two programs under test: helm from PATH, and codecode from $CODECODE or the last 'dotnet build'."""
import json
import os
import subprocess
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
CHART = ROOT / "charts/codecode"
VALUES = Path(__file__).resolve().parent / "values"
CODECODE = os.environ.get("CODECODE", ROOT / "artifacts/bin/CoDecode.Cli/debug/codecode")
TIMEOUT = 180


class Failed(Exception):
    """A program's exit status was not 0. The message is what it printed."""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT, **options)
    if done.returncode:
        raise Failed(done.stderr + done.stdout)
    return done.stdout


class _UniqueKeyLoader(yaml.SafeLoader):
    def construct_mapping(self, node, deep=False):
        mapping = super().construct_mapping(node, deep)
        if len(mapping) != len(node.value):
            raise ValueError(f"a key is repeated{node.start_mark}")
        return mapping


class Release:
    """The chart as rendered with a file from values/ and, over that, the given values."""

    def __init__(self, file, release="prod", **values):
        text = run("helm", "template", release, CHART, "--namespace", "nlp",
                   "--values", VALUES / f"{file}.yaml", "--values", "-", input=json.dumps(values))
        self.objects = [item for item in yaml.load_all(text, _UniqueKeyLoader) if item]

    def all(self, kind):
        return [item for item in self.objects if item["kind"] == kind]

    def named(self, kind, name):
        (item,) = (item for item in self.all(kind) if item["metadata"]["name"] == name)
        return item

    def of(self, kind, treebank):
        (item,) = (item for item in self.all(kind) if treebank_of(item) == treebank)
        return item

    def pod(self, treebank):
        return self.of("Deployment", treebank)["spec"]["template"]

    def container(self, treebank):
        return container_of(self.pod(treebank))

    def config(self, treebank):
        return json.loads(self.of("ConfigMap", treebank)["data"]["serve.json"])

    def pods(self):
        """The members' pod templates, and then the test pods."""
        return [item["spec"]["template"] for item in self.all("Deployment")] + self.all("Pod")

    def select(self, labels):
        return [pod for pod in self.pods() if labels.items() <= pod["metadata"]["labels"].items()]


def treebank_of(item):
    return item["metadata"]["labels"]["codecode/treebank"]


def container_of(pod):
    (container,) = pod["spec"]["containers"]
    return container


def port_number(pod, name):
    (number,) = (port["containerPort"] for port in container_of(pod)["ports"] if port["name"] == name)
    return number
