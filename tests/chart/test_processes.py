"""The rendered commands, environment and configuration, run as real processes."""
import json
import re
import secrets
import tempfile
import time
import unittest
from pathlib import Path

from loopback import LOOPBACK, Cluster
from tools import CHART, CODECODE, ROOT, TIMEOUT, Failed, Release, run

SAMPLES = ROOT / "src/CoDecode.Cli/Samples"
TREEBANKS = ["deep", "flat"]
PROBES = ["startupProbe", "readinessProbe", "livenessProbe"]


def train_models(folder):
    folder.mkdir()
    for name in TREEBANKS:
        run(CODECODE, "train", "--treebank", SAMPLES / f"{name}.mrg", "--size", "small", "--epochs", "3", "--threads", "1",
            "--out", f"{name}.model", cwd=folder)
    run(CODECODE, "tune", "--model", "deep.model", "--model", "flat.model", "--dev", SAMPLES / "deep.mrg",
        "--functions", "posterior", "--threads", "1", "--out", "deep.profile", cwd=folder)


def make_secrets(folder):
    """As docs/kubernetes.md does, with the loopback address as one more name."""
    tls, token = folder / "codecode-tls", folder / "codecode-token"
    tls.mkdir(parents=True)
    token.mkdir()
    (token / "token").write_text(secrets.token_hex(32) + "\n")
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2".split()
    run(*request, *"-subj /CN=codecode-ca -keyout ca.key -out ca.crt".split(), cwd=tls)
    run(*request, *"-subj /CN=codecode -keyout tls.key -out tls.crt -CA ca.crt -CAkey ca.key".split(),
        "-addext", "basicConstraints=CA:FALSE", "-addext", "extendedKeyUsage=serverAuth,clientAuth",
        "-addext", f"subjectAltName=DNS:*.nlp.svc,IP:{LOOPBACK}", cwd=tls)


class ProcessTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.models, cls.secrets = folder / "models", folder / "secrets"
        train_models(cls.models)
        make_secrets(cls.secrets)

    def cluster(self, file, **values):
        return self.enterContext(Cluster(Release(file, **values), self.models, self.secrets))

    def parse_locally(self, *options):
        return run(CODECODE, "parse", "--member", "all", *options, input="The sailor opened the box .\n", cwd=self.models)

    def start_and_check(self, cluster, *deep_options):
        for treebank in TREEBANKS:
            cluster.start(treebank)
            self.assertEqual([200] * 3, [cluster.probe(treebank, probe) for probe in PROBES])
        deep, flat = "--model=deep.model", "--model=flat.model"
        self.assertEqual(self.parse_locally(deep, flat, *deep_options), cluster.run_test_pod("deep"))
        self.assertEqual(self.parse_locally(flat, deep, *deep_options), cluster.run_test_pod("flat"))
        status, metrics = cluster.scrape("deep")
        self.assertEqual(200, status)
        self.assertRegex(metrics, r'(?m)^codecode_sentences_total\{.*status="ok".*\} 1\b')

    def test_members_insecure_parse_as_one_process_does(self):
        self.start_and_check(self.cluster("insecure", serviceMonitor={"enabled": True}))

    def test_members_secure_parse_as_one_process_does_and_need_the_secrets(self):
        cluster = self.cluster("secure")
        self.start_and_check(cluster, "--consensus=deep.profile", "--weight=flat=0.5")
        self.assertEqual(401, cluster.scrape("deep", authorize=False)[0])
        with self.assertRaisesRegex(Failed, "token"):
            cluster.run_test_pod("deep", without="--token-file")
        with self.assertRaisesRegex(Failed, "certificate"):
            cluster.run_test_pod("deep", without="--tls-ca")

    def test_member_with_stages_parses_as_one_process_does(self):
        deep = {"peers": [], "options": {"fuse": True, "fuse-threshold": 1}}
        cluster = self.cluster("insecure", treebanks={"deep": deep})
        cluster.start("deep")
        staged = self.parse_locally("--model=deep.model", "--fuse", "--fuse-threshold=1")
        self.assertEqual(staged, cluster.run_test_pod("deep"))
        self.assertNotEqual(staged, self.parse_locally("--model=deep.model"))

    def test_member_without_its_peer_is_ready_but_fails_the_test_pod(self):
        cluster = self.cluster("insecure", options={"startup-wait": 0})
        cluster.start("deep")
        self.assertEqual(200, cluster.probe("deep", "readinessProbe"))
        with self.assertRaisesRegex(Failed, "peer"):
            cluster.run_test_pod("deep")

    def test_member_terminated_fails_readiness_but_lives_and_parses(self):
        cluster = self.cluster("insecure", treebanks={"deep": {"peers": []}}, options={"shutdown-delay": 600})
        cluster.start("deep").terminate()
        deadline = time.monotonic() + TIMEOUT
        while (status := cluster.probe("deep", "readinessProbe")) == 200 and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertEqual([503, 200], [status, cluster.probe("deep", "livenessProbe")])
        self.assertEqual(self.parse_locally("--model=deep.model"), cluster.run_test_pod("deep"))

    def test_member_terminated_exits_cleanly_after_the_delay(self):
        process = self.cluster("insecure", options={"shutdown-delay": 0.1}).start("deep")
        process.terminate()
        self.assertEqual(0, process.wait(TIMEOUT))

    def test_schema_offers_every_option_of_serve_that_the_chart_does_not_set(self):
        offered = set(json.loads((CHART / "values.schema.json").read_text())["definitions"]["options"]["properties"])
        rendered = set(Release("secure", insecure=True, treebanks={"deep": {"reranker": "deep.reranker"}}).config("deep"))
        known = set(re.findall(r"(?m)^ +--([a-z-]+)", run(CODECODE, "serve", "--help")))
        self.assertEqual(known - {"config"}, offered | rendered)
