"""What becomes of the trees and spans that a user's function returns."""
import gzip
import itertools
import math
import random
import sys
import unittest

import nltk
from codecode.member import Member
from member_lead import hear
from support import SAMPLES, environment, run, scratch

LEFT, RIGHT = "(S (NP (T a) (T b)) (T c))", "(ROOT (S (T a) (VP (T b) (T c))))"
LABELS = ["S", "NP", "VP"]


def of_trees(answer, **options):
    return Member.from_trees(lambda words: answer, **{"name": "m", "labels": LABELS, **options})


def of_spans(answer):
    return Member.from_spans(lambda words: answer, name="m", labels=LABELS, tags=["T"])


def span(start, end, label=""):
    return [{"start": start, "end": end, "label": label}]


def crosses(one, other):
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]


class TreeTests(unittest.TestCase):
    def test_scores_are_weighed_by_temperature_and_sorted(self):
        heard = hear(of_trees([(RIGHT, -5000), (LEFT, -5000 + math.log(9))], temperature=2), "a b c")
        self.assertEqual({"NP0-2": 0.75, "VP1-3": 0.25, "S0-3": 1}, heard.spans)
        self.assertEqual([["S0-3 NP0-2", "S0-3 VP1-3"]], heard.trees)

    def test_every_form_of_a_tree_gives_the_same_caches(self):
        expected = hear(of_trees([(LEFT, 0)]), "a b c").caches
        penn = "( (S (NP-SBJ-1 (T a)\n (T b)) (NP (-NONE- *)) (T c)) )"
        failed = ("(())", -math.inf)
        for answer in (LEFT, [LEFT], (LEFT, -3), iter([(penn, 0)]), nltk.Tree.fromstring(penn), [LEFT, LEFT, failed]):
            with self.subTest(answer):
                self.assertEqual(expected, hear(of_trees(answer), "a b c").caches)

    def test_probabilistic_nltk_trees_bring_their_own_scores(self):
        trees = [nltk.ProbabilisticTree("S", list(nltk.Tree.fromstring(tree)), prob=p) for tree, p in ((LEFT, 0.3), (RIGHT, 0.1))]
        self.assertEqual(0.75, hear(of_trees(trees), "a b c").spans["NP0-2"])

    def test_unseen_names_are_left_out_of_the_advice_but_stay_in_the_tree(self):
        member = of_trees("(S (NP (VP (NEW (NP (U a)) (T##Case=nf## b)))) (T c))", labels=[], treebank=[
            "(S (VP (T##Case=nf## a) (NP (T b))))"])
        heard = hear(member, "a b c")
        self.assertEqual({"NP0-1": 1, "NP0-2": 1, "S0-3": 1}, heard.spans)
        self.assertEqual([0, 1, 1], heard.caches[0].evidence.tags.counts)
        self.assertEqual([0, 1, 0], heard.caches[0].evidence.features.counts)
        self.assertEqual([["S0-3 NP0-2 VP0-2 NEW0-2 NP0-1"]], heard.trees)

    def test_a_listening_lead_gets_one_hypothesis_a_chain(self):
        for listens, count in ((False, 2), (True, 1)):
            self.assertEqual([count], hear(of_trees([LEFT, RIGHT]), "a b c", lead_listens=listens).caches[2].counts)

    def test_requests_choose_the_trees_and_their_tags(self):
        heard = hear(of_trees([LEFT, RIGHT]), ("a b c", {"trees_wanted": False}),
                     ("a b c", {"k_best": 1, "explain": True, "tags": ["P", "Q", "R"]}))
        self.assertEqual([[], ["S0-3 NP0-2"] * 2], heard.trees)
        self.assertEqual([False, True], [tree.alone for tree in heard.packed])
        self.assertEqual(["P", "Q", "R"], [heard.parses[0].names[tag] for tag in heard.packed[0].tags])

    def test_constraints_filter_the_list_or_else_repair_it(self):
        for fields, trees in (
                ({"required_spans": span(1, 3)}, ["S0-3 VP1-3"]),
                ({"forbidden_spans": span(0, 2, "NP")}, ["S0-3 VP1-3"]),
                ({"required_spans": span(1, 3, "OTHER")}, ["S0-3 NP0-2", "S0-3 VP1-3"]),
                ({"required_spans": span(1, 3, "NP")}, ["S0-3 NP1-3 VP1-3"]),
                ({"required_spans": span(2, 3), "forbidden_spans": span(2, 3, "S")}, ["S0-3 NP0-2 NP2-3"]),
                ({"forbidden_spans": span(0, 3)}, ["NP0-2"])):
            with self.subTest(fields):
                self.assertEqual([trees], hear(of_trees([(LEFT, 1), (RIGHT, 0)]), ("a b c", fields)).trees)

    def test_a_bad_answer_costs_only_its_sentence(self):
        answers = [None, [], "(S (T a)", "(S (T a) (T b))", [("(T a)", math.nan)], [(7, 0)], 7, "(T\ud800 a)", "(S (T a))"]

        def parse(words):
            return answers[int(words[0])]

        with self.assertLogs("codecode.member") as logs:
            heard = hear(Member.from_trees(parse, name="m", labels=LABELS), *map(str, range(len(answers))), "secret")
        self.assertEqual([0, 1, 2, 3, 4, 5, 6, 7, 9], heard.caches[0].evidence.abstentions)
        self.assertEqual([[]] * 8 + [["S0-1"], []], heard.trees)
        self.assertEqual(7, len(logs.output))
        self.assertNotIn("secret", "".join(logs.output))

    def test_the_deepest_tree_needs_no_recursion(self):
        tree = "(S (T a) " * 999 + "(S (T a))" + ")" * 999
        self.assertEqual(1000, len(hear(of_trees(tree), "a " * 1000).spans))


class SpanTests(unittest.TestCase):
    def test_chains_of_one_span_exclude_each_other(self):
        heard = hear(of_spans(({(0, 2, ("S", "VP")): 0.9, (0, 2, "NP"): 0.3, (0, 1, "NP"): 0.0001}, ["T", "U"])), "a b")
        self.assertEqual({"S+VP0-2": 0.75, "NP0-2": 0.25}, heard.spans)
        self.assertEqual([["S0-2 VP0-2"]], heard.trees)
        self.assertEqual([1, 0], heard.caches[0].evidence.tags.counts)

    def test_bad_spans_abstain(self):
        for answer in ({(0, 3, "S"): 1}, {(0, 1, "S"): 2}, {(0, 1, "S"): math.nan}, [(0, 1, "S")], ({(0, 1, "S"): 1}, ["T"])):
            with self.subTest(answer), self.assertLogs("codecode.member"):
                self.assertEqual([0], hear(of_spans(answer), "a b").caches[0].evidence.abstentions)

    def test_cky_finds_the_best_of_all_obedient_trees(self):
        chance = random.Random(1)
        every_span = list(itertools.combinations(range(7), 2))
        for _ in range(40):
            odds = {place: chance.uniform(-2, 4) for place in chance.sample(every_span, 9)}
            required, forbidden = chance.sample(sorted(odds), 2)
            free = [place for place in odds if place not in (required, forbidden)]
            sets = ((required, *rest) for size in range(8) for rest in itertools.combinations(free, size))
            best = max((places for places in sets if not any(crosses(*pair) for pair in itertools.combinations(places, 2))),
                       key=lambda places: sum(map(odds.get, places)))
            heard = hear(of_spans({(*place, "S"): 1 / (1 + math.exp(-value)) for place, value in odds.items()}),
                         ("a b c d e f", {"required_spans": span(*required), "forbidden_spans": span(*forbidden)}))
            self.assertCountEqual([f"S{start}-{end}" for start, end in best], heard.trees[0][0].split())


class InventoryTests(unittest.TestCase):
    def test_the_fingerprint_survives_a_restart_and_follows_the_settings(self):
        path = SAMPLES / "deep.mrg"
        code = f"from codecode.member import Member; print(Member.from_trees(list, name='m', treebank={str(path)!r}).fingerprint)"
        usual = of_trees([], labels=[], treebank=path.read_text().splitlines()[::-1]).fingerprint
        self.assertEqual(usual, run(sys.executable, "-c", code, env=environment(PYTHONHASHSEED="7")).strip())
        changes = [{"version": "2"}, {"temperature": 2}, {"name": "n"}, {"labels": ["NEW"]}, {"tags": ["NEW"]}]
        others = {of_trees([], **{"labels": [], "treebank": path, **change}).fingerprint for change in changes}
        self.assertEqual(len(changes), len(others - {usual}))

    def test_a_treebank_reads_alike_however_it_was_saved(self):
        text, path = f"# one (1\n{LEFT}\n(S\n  (Þ (T é)))\n", scratch() / "trees.mrg"
        for data in (text.encode("utf-8-sig"), text.replace("\n", "\r\n").encode("utf-16"), gzip.compress(text.encode())):
            path.write_bytes(data)
            self.assertEqual(of_trees([], treebank=[LEFT, "(S (Þ (T é)))"]).fingerprint, of_trees([], treebank=path).fingerprint)

    def test_bad_arguments_are_explained(self):
        path = scratch() / "trees.mrg"
        path.write_text(f"{LEFT}\n(S (T a)\n")
        for options, reason in (({"treebank": path}, "trees.mrg: line 2: a tree is not closed"), ({"labels": []}, "needs labels"),
                                ({"temperature": 0}, "temperature"), ({"name": ""}, "needs a name")):
            with self.assertRaisesRegex(ValueError, reason):
                of_trees([], **options)

    def test_function_tags_can_be_kept(self):
        tree = "(S (NP-SBJ-1 (T a)) (T b))"
        self.assertIn("NP-SBJ0-1", hear(of_trees(tree, labels=[], treebank=tree, keep_function_tags=True), "a b").spans)
