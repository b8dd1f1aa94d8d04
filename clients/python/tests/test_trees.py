import pickle
import sys
import unittest
from unittest import mock
from xml.etree import ElementTree

import nltk

import codecode
from codecode.v1 import parser_pb2
from servers import SENTENCES, pair
from support import TIMEOUT

SVG = "{http://www.w3.org/2000/svg}"


def parse(sentence, **options):
    return pair().parse(sentence, timeout=TIMEOUT, **options)


def right_branching(depth):
    nodes = [parser_pb2.Node(label="X", start=index, end=depth, parent=index - 1) for index in range(depth)]
    tree = parser_pb2.Tree(nodes=nodes, tags=["T"] * depth, brackets=" ".join(["(X (T w)"] * depth) + ")" * depth)
    return codecode.Result(parser_pb2.Result(tokens=[{"word": "w"}] * depth, members=[{"trees": [tree]}])).tree


class TreeTests(unittest.TestCase):
    def test_every_phrase_matches_the_servers_brackets(self):
        for sentence in SENTENCES:
            for tree in parse(sentence, k_best=5).trees:
                expected = [node for node in nltk.Tree.fromstring(str(tree)).subtrees() if node.height() > 2]
                self.assertEqual([phrase.to_nltk() for phrase in tree.subtrees()], expected)
                self.assertEqual([nltk.Tree.fromstring(str(phrase)) for phrase in tree.subtrees()], expected)
                self.assertEqual([sentence[slice(*phrase.span)] for phrase in tree.subtrees()], [n.leaves() for n in expected])

    def test_parents_and_confidences_fit(self):
        tree = parse(SENTENCES[0]).tree
        root, *phrases = tree.subtrees()
        self.assertIsNone(root.parent)
        for phrase in phrases:
            self.assertIn(phrase, phrase.parent.children)
            self.assertTrue(0 < phrase.confidence <= 1)
        self.assertLess(tree.confidence, max(phrase.confidence for phrase in phrases))

    def test_brackets_in_words_are_escaped_only_in_the_bracket_string(self):
        sentence = ["The", "(", "old", ":-)", "dog", "slept"]
        tree = parse(sentence).tree
        self.assertEqual(tree.to_nltk().leaves(), sentence)
        for phrase in tree.subtrees():
            escaped = [token.word.replace("(", "-LRB-").replace(")", "-RRB-") for token in phrase.tokens]
            self.assertEqual(nltk.Tree.fromstring(phrase.brackets).leaves(), escaped)

    def test_svg_keeps_markup_as_text(self):
        hostile = codecode.Sentence(words=["</text><script>x</script>", "&amp;", "\x01", "漢字"], tags=["<b>", "NN", '"', "NN"])
        tree = parse(hostile).tree
        drawing = ElementTree.fromstring(tree._repr_svg_())
        self.assertEqual({node.tag.removeprefix(SVG) for node in drawing.iter()}, set("svg desc rect path text title".split()))
        self.assertCountEqual(
            [node.text for node in drawing.iter(f"{SVG}text")],
            [*(phrase.label for phrase in tree.subtrees()), *hostile.tags, *(w.replace("\x01", "\ufffd") for w in hostile.words)])

    def test_svg_of_a_phrase_has_its_words_in_order_below_its_labels(self):
        phrase = parse(SENTENCES[0]).tree.children[0].children[1]
        drawing = ElementTree.fromstring(phrase.to_svg())
        texts = sorted((float(node.get("y")), float(node.get("x")), node.text) for node in drawing.iter(f"{SVG}text"))
        self.assertEqual(texts[0][2], phrase.label)
        self.assertEqual([text for y, _, text in texts if y == texts[-1][0]], SENTENCES[0][slice(*phrase.span)])
        self.assertTrue(all(0 < x < float(drawing.get("width")) and 0 < y < float(drawing.get("height")) for y, x, _ in texts))

    def test_deep_tree_needs_no_recursion(self):
        depth = 3 * sys.getrecursionlimit()
        tree = right_branching(depth)
        self.assertEqual(str(list(tree.subtrees())[-1]), "(X (T w))")
        self.assertEqual(tree.to_svg().count("<text"), 3 * depth)
        self.assertEqual(pickle.loads(pickle.dumps(tree)), tree)
        node = tree.to_nltk()
        for _ in range(depth - 1):
            node = node[1]
        self.assertEqual(node, nltk.Tree.fromstring("(X (T w))"))

    def test_to_nltk_without_nltk_says_what_to_install(self):
        with mock.patch.dict(sys.modules, nltk=None), self.assertRaisesRegex(ImportError, "pip install nltk"):
            right_branching(1).to_nltk()

    def test_status_names_the_protocols_values_and_tolerates_later_ones(self):
        for name, number in parser_pb2.SentenceStatus.items()[1:]:
            self.assertEqual(f"SENTENCE_STATUS_{codecode.Status(number).name}", name)
        result = codecode.Result(parser_pb2.Result(status=99))
        self.assertEqual((result.ok, result.status, result.brackets), (False, codecode.Status.UNKNOWN, ""))
