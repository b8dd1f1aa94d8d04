"""The structure of the rendered objects."""
import unittest
from collections import Counter

from tools import CHART, VALUES, Release, container_of, run, treebank_of

BASIC_KINDS = ["ConfigMap", "Service", "Deployment", "Pod"]
UNPRIVILEGED = {"allowPrivilegeEscalation": False, "readOnlyRootFilesystem": True, "capabilities": {"drop": ["ALL"]}}
SCHEDULING = {"imagePullSecrets", "serviceAccountName", "nodeSelector", "tolerations", "affinity"}


def thread_source(container):
    return [(item["name"], item["valueFrom"]["resourceFieldRef"]["resource"]) for item in container.get("env", [])]


class RenderingTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.releases = cls.insecure, cls.secure, cls.overrides = [Release(file) for file in ["insecure", "secure", "overrides"]]

    def test_lint_strict_passes_with_every_values_file(self):
        for options in [[], *(["--values", file] for file in VALUES.iterdir())]:
            self.assertIn("0 chart(s) failed", run("helm", "lint", "--strict", CHART, *options))

    def test_extras_are_off_until_enabled(self):
        extras = ["HorizontalPodAutoscaler", "PodDisruptionBudget", "ServiceMonitor"]
        self.assertEqual(Counter(BASIC_KINDS * 2), Counter(item["kind"] for item in self.insecure.objects))
        self.assertEqual(Counter((BASIC_KINDS + extras) * 2 + ["NetworkPolicy"]),
                         Counter(item["kind"] for item in self.secure.objects))

    def test_selectors_match_only_their_own_members(self):
        for release in self.releases:
            for service in release.all("Service"):
                self.assertEqual("None", service["spec"]["clusterIP"])
                self.assertEqual([release.pod(treebank_of(service))], release.select(service["spec"]["selector"]))
            for item in release.all("Deployment") + release.all("PodDisruptionBudget"):
                self.assertEqual([release.pod(treebank_of(item))], release.select(item["spec"]["selector"]["matchLabels"]))
        self.assertEqual([], Release("insecure", release="other").select(self.insecure.of("Service", "deep")["spec"]["selector"]))

    def test_pod_labels_cannot_replace_the_selector(self):
        labels = Release("insecure", podLabels={"codecode/treebank": "x", "tier": "batch"}).pod("deep")["metadata"]["labels"]
        self.assertEqual(["deep", "batch"], [labels["codecode/treebank"], labels["tier"]])

    def test_peers_are_all_others_unless_listed(self):
        urls = {name: f"http://parser-{name}.nlp.svc:50051" for name in ["lead", "no", "2020"]}
        self.assertEqual([urls["lead"], urls["no"]], self.overrides.config("2020")["peer"])
        self.assertEqual([urls["no"], urls["2020"]], self.overrides.config("lead")["peer"])
        self.assertNotIn("peer", self.overrides.config("no"))

    def test_config_secure_has_tls_and_token_and_not_insecure(self):
        config = self.secure.config("deep")
        self.assertEqual(["https://prod-codecode-flat.nlp.svc:50051"], config["peer"])
        self.assertLessEqual({"tls-cert", "tls-key", "tls-ca", "token-file"}, set(config))
        self.assertNotIn("insecure", config)
        self.assertEqual("/models/deep.profile", config["consensus"])
        self.assertIsInstance(config["max-message-bytes"], int)

    def test_config_insecure_says_so_and_keeps_a_lone_secret(self):
        self.assertIs(True, self.insecure.config("deep")["insecure"])
        self.assertLessEqual({"insecure", "token-file"}, set(self.overrides.config("lead")))

    def test_overrides_apply_to_their_treebank_alone(self):
        names = ["lead", "no", "2020"]
        release = self.overrides
        self.assertEqual("/models/v2/Íslenska: lead.model", release.config("lead")["model"])
        self.assertEqual([50, 100, 100], [release.config(name)["max-words"] for name in names])
        self.assertEqual([None, 0, 2], [release.of("Deployment", name)["spec"].get("replicas") for name in names])
        self.assertEqual([{"cpu": "3500m", "memory": "2Gi"}, {"memory": "2Gi"}, {"memory": "2Gi"}],
                         [release.container(name)["resources"]["limits"] for name in names])
        (scaler,) = (item["spec"] for item in release.all("HorizontalPodAutoscaler"))
        self.assertEqual(["parser-lead", 1, 20], [scaler["scaleTargetRef"]["name"], scaler["minReplicas"], scaler["maxReplicas"]])

    def test_stages_are_off_until_set_and_can_differ_by_treebank(self):
        def stages(config):
            return {key: value for key, value in config.items() if key.startswith(("fuse", "reranker"))}

        self.assertEqual({}, stages(self.secure.config("deep")))
        self.assertEqual([{"reranker": "/models/v2/lead.reranker", "fuse": True, "fuse-n": 20, "fuse-threshold": 0},
                          {"fuse": False, "fuse-n": 20}, {"fuse": True, "fuse-n": 20}],
                         [stages(self.overrides.config(name)) for name in ["lead", "no", "2020"]])

    def test_threads_follow_the_option_or_limit_or_request(self):
        self.assertEqual([], thread_source(self.overrides.container("no")))
        self.assertEqual([("CODECODE_THREADS", "limits.cpu")], thread_source(self.overrides.container("lead")))
        self.assertEqual([("CODECODE_THREADS", "requests.cpu")], thread_source(self.overrides.container("2020")))
        self.assertEqual([], thread_source(Release("insecure", resources=None).container("deep")))

    def test_grace_period_outlasts_the_shutdown(self):
        self.assertEqual([96, 35], [self.overrides.pod(name)["spec"]["terminationGracePeriodSeconds"] for name in ["lead", "no"]])

    def test_changed_config_restarts_only_its_own_pods(self):
        changed = Release("insecure", treebanks={"deep": {"model": "deep-2.model"}})
        self.assertNotEqual(self.insecure.pod("deep"), changed.pod("deep"))
        self.assertEqual(self.insecure.pod("flat"), changed.pod("flat"))

    def test_every_pod_is_unprivileged_and_read_only(self):
        for pod in (pod for release in self.releases for pod in release.pods()):
            spec, container = pod["spec"], container_of(pod)
            self.assertEqual([False, False], [spec["enableServiceLinks"], spec["automountServiceAccountToken"]])
            self.assertTrue(spec["securityContext"]["runAsNonRoot"])
            self.assertEqual("RuntimeDefault", spec["securityContext"]["seccompProfile"]["type"])
            self.assertEqual(UNPRIVILEGED, container["securityContext"])
            self.assertEqual({volume["name"]: True for volume in spec["volumes"]},
                             {mount["name"]: mount["readOnly"] for mount in container["volumeMounts"]})

    def test_test_pod_gets_no_private_key(self):
        volumes = self.secure.of("Pod", "deep")["spec"]["volumes"]
        self.assertEqual(["ca.crt", "token"], [item["key"] for v in volumes if "secret" in v for item in v["secret"]["items"]])

    def test_image_and_scheduling_reach_every_pod(self):
        self.assertEqual("registry.example.com/codecode:0.1.0", self.insecure.container("deep")["image"])
        for pod in self.secure.pods():
            self.assertEqual("registry.example.com/codecode:1.2", container_of(pod)["image"])
            self.assertLessEqual(SCHEDULING, set(pod["spec"]))

    def test_service_monitor_has_its_labels_and_selects_one_service(self):
        monitor = self.secure.of("ServiceMonitor", "deep")
        selector = monitor["spec"]["selector"]["matchLabels"].items()
        self.assertEqual("prometheus", monitor["metadata"]["labels"]["release"])
        selected = [item for item in self.secure.all("Service") if selector <= item["metadata"]["labels"].items()]
        self.assertEqual([self.secure.of("Service", "deep")], selected)

    def test_notes_give_the_urls_and_warn_only_when_insecure(self):
        for file, scheme, warnings in [("secure", "https", 0), ("insecure", "http", 2)]:
            output = run("helm", "install", "codecode", CHART, "-n", "nlp", "--dry-run=client", "-f", VALUES / f"{file}.yaml")
            notes = output.partition("NOTES:")[2]
            self.assertIn(f"flat: {scheme}://codecode-flat.nlp.svc:50051", notes)
            self.assertEqual(warnings, notes.count("WARNING"))

    def test_network_policy_admits_the_release_clients_and_scrapers(self):
        policy = self.secure.named("NetworkPolicy", "prod-codecode")["spec"]
        own = {"podSelector": policy["podSelector"]}
        self.assertEqual(self.secure.pods(), self.secure.select(policy["podSelector"]["matchLabels"]))
        self.assertEqual({50051: [own, {"podSelector": {"matchLabels": {"role": "annotator"}}}],
                          8080: [{"namespaceSelector": {"matchLabels": {"kubernetes.io/metadata.name": "monitoring"}}}]},
                         {port["port"]: rule["from"] for rule in policy["ingress"] for port in rule["ports"]})
        self.assertEqual({53: None, 50051: [own], 4317: None},
                         {port["port"]: rule.get("to") for rule in policy["egress"] for port in rule["ports"]})

    def test_network_policy_with_empty_lists_admits_only_the_release(self):
        policy = Release("insecure", networkPolicy={"enabled": True}).named("NetworkPolicy", "prod-codecode")["spec"]
        self.assertEqual([[{"podSelector": policy["podSelector"]}]], [rule["from"] for rule in policy["ingress"]])
