import unittest

import codecode
from codecode import Sentence, Status
from servers import pair
from support import CODECODE, ROOT, TIMEOUT, run, scratch, serve

WORDS, TAGS = ["The", "owl", "sleeps", "."], ["DET", "NOUN", "VERB", "PUNCT"]


class DependencyTests(unittest.TestCase):
    def test_dependency_member_takes_features_and_gives_arcs(self):
        model, features = scratch() / "arcs.model", ["Definite=Def", "Number=Sing", "", ""]
        run(CODECODE, "train", "--kind", "dependency", "--treebank", ROOT / "tests/Common/sample.conllu", "--out", model)
        with serve("--model", model) as server, codecode.Client(server.url) as client:
            tokens = client.parse(Sentence(words=WORDS, tags=TAGS, features=features), timeout=TIMEOUT).tree.tokens
        arcs = [(token.head, token.relation) for token in tokens]
        self.assertEqual(arcs, [(2, "det"), (3, "nsubj"), (0, "root"), (3, "punct")])
        self.assertEqual([token.features for token in tokens], features)

    def test_constituency_tree_has_no_heads(self):
        self.assertEqual({token.head for token in pair().parse(WORDS, timeout=TIMEOUT).tree.tokens}, {None})

    def test_features_without_tags_are_malformed(self):
        result = pair().parse(Sentence(words=["owl"], features=["Number=Sing"]), timeout=TIMEOUT)
        self.assertEqual(result.status, Status.MALFORMED)
