"""Values that must not render, and what the message says."""
import unittest

from tools import CHART, Failed, Release, run


class RefusalTests(unittest.TestCase):
    def assert_refused(self, *cases):
        for message, values in cases:
            with self.subTest(values), self.assertRaisesRegex(Failed, f"(?s){message}"):
                Release("insecure", **values)

    def test_render_without_both_secrets_or_insecure_names_the_choice(self):
        choice = "tls.secretName and token.secretName, or set insecure=true"
        self.assert_refused(
            (choice, {"insecure": False}),
            (choice, {"insecure": False, "tls": {"secretName": "tls"}}),
            (choice, {"insecure": False, "token": {"secretName": "token"}}),
            ("schema.*insecure", {"insecure": "false"}))

    def test_render_without_a_required_value_names_it(self):
        self.assert_refused(
            ("Set image.repository", {"image": {"repository": ""}}),
            ("schema.*model", {"treebanks": {"new": {}}}))
        for message, values in [("List at least one treebank", ""), ("Set models.volume", ",treebanks.a.model=a.model")]:
            with self.assertRaisesRegex(Failed, message):
                run("helm", "template", CHART, "--set", f"insecure=true,image.repository=codecode{values}")

    def test_render_with_unknown_keys_is_refused_by_the_schema(self):
        self.assert_refused(
            ("schema.*replicaCount", {"replicaCount": 2}),
            ("schema.*secret", {"tls": {"secret": "tls"}}),
            ("schema.*max-wrods", {"options": {"max-wrods": 5}}),
            ("schema.*listen", {"treebanks": {"deep": {"options": {"listen": "127.0.0.1:1"}}}}),
            ("schema.*consensus", {"treebanks": {"deep": {"consensus": "deep.profile"}}}))

    def test_render_with_bad_values_is_refused_by_the_schema(self):
        self.assert_refused(
            ("schema.*replicas", {"replicas": -1}),
            ("schema.*max-k-best", {"options": {"max-k-best": 1001}}),
            ("schema.*fuse-threshold", {"options": {"fuse": True, "fuse-threshold": 1.5}}),
            ("schema.*reranker", {"treebanks": {"deep": {"reranker": "../deep.reranker"}}}),
            ("schema.*cpu", {"resources": {"limits": {"cpu": "two"}}}),
            ("schema.*volume", {"models": {"volume": {"nfs": {}}}}),
            ("schema.*Is_Greynir", {"treebanks": {"Is_Greynir": {"model": "a.model"}}}),
            ("schema.*model", {"treebanks": {"deep": {"model": "/models/deep.model"}}}),
            ("schema.*model", {"treebanks": {"deep": {"model": "../deep.model"}}}))

    def test_render_with_values_that_do_not_fit_together_says_why(self):
        self.assert_refused(
            ("deep.peers: falt is not one of the other", {"treebanks": {"deep": {"peers": ["falt"]}}}),
            ("deep.peers: deep is not one of the other", {"treebanks": {"deep": {"peers": ["deep"]}}}),
            ("deep: options.fuse-n goes with options.fuse", {"treebanks": {"deep": {"options": {"fuse-n": 5}}}}),
            ("minReplicas is above", {"autoscaling": {"enabled": True, "minReplicas": 9}}),
            ("autoscaling needs resources.requests.cpu", {"autoscaling": {"enabled": True}, "resources": None}),
            ("Set fullnameOverride", {"release": "r" * 50}),
            ("Set fullnameOverride", {"release": "1st"}))
