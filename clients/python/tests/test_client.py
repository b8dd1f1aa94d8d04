import sys
import unittest

import codecode
from codecode import Sentence, Status
from servers import SENTENCES, dead_end, pair, words
from support import CODECODE, PACKAGE, TIMEOUT, environment, model, run, scratch, serve

WORDS = SENTENCES[0]


def parse(sentence, **options):
    return pair().parse(sentence, timeout=TIMEOUT, **options)


def phrases(tree):
    return {(phrase.label, phrase.span) for phrase in tree.subtrees()}


class ParseTests(unittest.TestCase):
    def test_parse_string_is_text_and_list_is_words(self):
        self.assertEqual(words(parse("Dogs bark.")), ["Dogs", "bark", "."])
        self.assertEqual(words(parse(("Dogs", "bark."))), ["Dogs", "bark."])
        self.assertIsNone(parse(WORDS).tree.offsets)

    def test_parse_tags_and_id_come_back(self):
        result = parse(Sentence(words=["Dogs", "bark"], tags=["JJ", "NN"], id="first"))
        self.assertEqual((result.id, [token.tag for token in result.tree.tokens]), ("first", ["JJ", "NN"]))

    def test_parse_k_best_gives_distinct_trees_best_first(self):
        trees = parse(WORDS, k_best=4).trees
        self.assertEqual(len(set(trees)), 4)
        self.assertEqual(trees[0], parse(WORDS).tree)
        self.assertEqual([tree.score for tree in trees], sorted((tree.score for tree in trees), reverse=True))

    def test_parse_members_chooses_and_orders(self):
        for members, names in [(None, "deep"), ("flat", "flat"), ("all", "deep flat"), (["flat", "deep"], "flat deep")]:
            result = parse(WORDS, members=members)
            self.assertEqual(list(result.members), names.split())
            self.assertEqual(result.tree, result.members[names.split()[0]].tree)

    def test_parse_constraints_are_obeyed(self):
        self.assertIn(("NP", (0, 2)), phrases(parse(WORDS).tree))
        self.assertNotIn((0, 2), [span for _, span in phrases(parse(Sentence(words=WORDS, forbidden_spans=[(0, 2)])).tree)])
        self.assertIn(("PP", (1, 3)), phrases(parse(Sentence(words=WORDS, required_spans=[(1, 3, "PP")])).tree))

    def test_parse_explain_gives_the_difference_from_parsing_alone(self):
        self.assertIsNone(parse(WORDS).explanation)
        jumbled = [*SENTENCES, *(sentence[::-1] for sentence in SENTENCES)]
        loud = codecode.up(model("deep"), model("flat"), flags=["--weight", "50"], executable=CODECODE, timeout=TIMEOUT)
        with serve("--model", model("deep")) as server, codecode.Client(server.url) as single, loud as both:
            pairs = [(single.parse(s, timeout=TIMEOUT), both.parse(s, explain=True, timeout=TIMEOUT)) for s in jumbled]
        self.assertTrue(any(alone.tree != together.tree for alone, together in pairs))
        for alone, together in pairs:
            before, after, explanation = phrases(alone.tree), phrases(together.tree), together.explanation
            self.assertEqual({(change.label, change.span) for change in explanation.added}, after - before)
            self.assertEqual({(change.label, change.span) for change in explanation.removed}, before - after)
            self.assertNotIn(None, [change.confidence_together for change in explanation.added])
            self.assertAlmostEqual(explanation.confidence_alone, alone.tree.confidence, places=4)

    def test_parse_bad_sentence_raises_only_for_its_tree(self):
        result = parse(Sentence(words=["a"] * 301, id="long"))
        self.assertEqual((result.ok, result.status, result.trees), (False, Status.TOO_LONG, ()))
        self.assertIn("NOPARSE", result.brackets)
        with self.assertRaisesRegex(codecode.ParseError, "'long'.*TOO_LONG.*--max-words"):
            result.tree

    def test_parse_text_offsets_index_python_strings(self):
        text = "The 😀 dog \udc80 slept.  Þórður saw 𝒳 and e\u0301."
        results = pair().parse_text(text, timeout=TIMEOUT)
        self.assertEqual([result.id for result in results], ["1", "2"])
        self.assertEqual(text[slice(*results[1].tree.offsets)], "Þórður saw 𝒳 and e\u0301.")
        for result in results:
            self.assertEqual([text[slice(*token.offsets)].replace("\udc80", "\ufffd") for token in result.tokens], words(result))
        self.assertEqual(pair().tokenize(text, timeout=TIMEOUT), [list(result.tokens) for result in results])

    def test_parse_text_past_the_message_limit_raises(self):
        with self.assertRaises(codecode.LimitError):
            pair().parse_text("word " * 1_000_000, timeout=TIMEOUT)

    def test_describe_lists_members_and_limits(self):
        description = pair().describe(timeout=TIMEOUT)
        self.assertEqual([(member.name, member.kind) for member in description.members], [("deep", "span"), ("flat", "span")])
        self.assertIn("SUBJ", description.members[1].labels)
        self.assertIn("NOUN", description.members[1].tags)
        self.assertEqual((description.max_words, description.max_k_best, description.missing_peers), (300, 1000, {}))

    def test_missing_peer_is_named_or_refused(self):
        with dead_end() as (_, peer), serve("--model", model("deep"), "--peer", peer, "--startup-wait", "0") as server:
            with codecode.Client(server.url) as client:
                result = client.parse(WORDS, timeout=TIMEOUT)
                self.assertEqual((result.ok, len(result.missing_peers)), (True, 1))
                self.assertEqual(client.parse(WORDS, require_all_peers=True, timeout=TIMEOUT).status, Status.PEER_FAILED)
                described = client.describe(allow_missing_peers=True, timeout=TIMEOUT)
                self.assertEqual(list(described.missing_peers), list(result.missing_peers))
                self.assertRaises(codecode.UnavailableError, client.describe, timeout=TIMEOUT)

    def test_wrong_arguments_are_refused(self):
        for arguments in [
            {"words": "Dogs bark"}, {"words": ["a"], "tags": "N"}, {"text": ["a"]}, {}, {"words": ["a"], "text": "a"},
            {"words": ["a"], "required_spans": (0, 1)}, {"words": ["a"], "required_spans": [(0, "NP")]},
        ]:
            with self.subTest(arguments):
                self.assertRaises(TypeError, Sentence, **arguments)
        for sentence in [b"Dogs bark", None, {"Dogs", "bark"}, [["Dogs"]], [("Dogs", "NNS")]]:
            with self.subTest(sentence):
                self.assertRaisesRegex(TypeError, "strings, not", parse, sentence)
        self.assertRaisesRegex(TypeError, "iterable of sentences", pair().parse_stream, "Dogs bark")
        self.assertRaisesRegex(TypeError, "must be a string", pair().parse_text, WORDS)
        self.assertRaisesRegex(ValueError, "k_best", parse, WORDS, k_best=0)

    def test_example_prints_what_the_command_line_prints(self):
        file = scratch() / "lines.txt"
        lines = ["\ufeffÞórður\tsaw ( 10\u00a0000 ) dogs", "", "a " * 301, *map(" ".join, SENTENCES)]
        file.write_bytes("\r\n".join(lines).encode())
        printed = run(sys.executable, PACKAGE / "examples/parse_file.py", pair().url, file, env=environment(LC_ALL="C"))
        self.assertEqual(printed, run(CODECODE, "parse", "--server", pair().url, file))
        self.assertEqual(printed.count("\n"), len(lines))
