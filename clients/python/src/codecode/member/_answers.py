"""Turns what the user's function returns into an opinion. A ValueError says what is wrong, without quoting the sentence."""
import math
import operator
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from . import _cky
from ._constraints import Constraints
from ._opinion import DOUBT, Opinion, ScoredTree, SpanTable
from ._trees import NO_TAG, Node, clean_label, is_tree, read_tree, split_tag

_MOST_TREES = 1000
_ROUNDING = 1e-3


def list_trees(answer: Any) -> list[Any]:
    """Runs a generator, which is still the user's code."""
    if answer is None:
        return []
    is_pair = isinstance(answer, tuple) and len(answer) == 2 and is_tree(answer[0]) and hasattr(answer[1], "__float__")
    return [answer] if is_pair or is_tree(answer) else list(islice(answer, _MOST_TREES))


def from_trees(
        answer: list[Any], words: int, constraints: Constraints, temperature: float, keep_function_tags: bool) -> Opinion | None:
    listed = []
    for item in answer:
        source, score = (item, _score_of(item)) if is_tree(item) else item
        tree, score = read_tree(source, keep_function_tags), float(score)
        if math.isnan(score) or score == math.inf:
            raise ValueError(f"a tree has the score {score}")
        if tree.words and len(tree.words) != words:
            raise ValueError(f"a tree has {len(tree.words)} words and its sentence {words}")
        if tree.words and score > -math.inf:
            listed.append(ScoredTree(tree.tags, tree.morphology, tree.phrases, score, 0))
    if not listed:
        return None

    obedient = [tree for tree in listed if constraints.allow(tree.phrases)]
    trees = _weigh(obedient or listed, temperature)
    table = SpanTable((phrase, tree.probability) for tree in trees for phrase in tree.phrases)
    return Opinion(words, table, trees) if obedient else _decode(table, trees[0].tags, trees[0].morphology, constraints)


def from_spans(answer: Any, words: int, constraints: Constraints, keep_function_tags: bool) -> Opinion | None:
    spans, tags = answer if isinstance(answer, tuple) and len(answer) == 2 else (answer, [NO_TAG] * words)
    if spans is not None and not isinstance(spans, Mapping):
        raise ValueError(f"span probabilities must be a mapping, not {type(spans).__name__}")
    if not spans:
        return None
    if len(tags) != words:
        raise ValueError(f"there are {len(tags)} tags for {words} words")
    main, morphology = zip(*(split_tag(str(tag)) for tag in tags))
    return _decode(SpanTable(_read_spans(spans, words, keep_function_tags)), main, morphology, constraints)


def _score_of(tree: Any) -> float:
    """NLTK's probabilistic trees give logarithms to base 2."""
    return float(tree.logprob()) * math.log(2) if hasattr(tree, "logprob") else 0.0


def _weigh(trees: list[ScoredTree], temperature: float) -> list[ScoredTree]:
    """A softmax over the scores. A tree that is listed twice is one tree with both shares and the better score."""
    trees = sorted(trees, key=lambda tree: -tree.score)
    weights = [math.exp((tree.score - trees[0].score) / temperature) for tree in trees]
    total = sum(weights)
    merged: dict[object, ScoredTree] = {}
    for tree, weight in zip(trees, weights):
        key = (tree.tags, tree.morphology, tree.phrases)
        first = merged.get(key, tree)
        merged[key] = replace(first, probability=min(first.probability + weight / total, 1))
    return list(merged.values())


def _read_spans(spans: Mapping[Any, Any], words: int, keep_function_tags: bool) -> Iterator[tuple[Node, float]]:
    for (start, end, label), value in spans.items():
        start, end, probability = operator.index(start), operator.index(end), float(value)
        if not 0 <= start < end <= words:
            raise ValueError(f"the span {start}-{end} is empty or lies outside the sentence's {words} words")
        if not 0 <= probability <= 1 + _ROUNDING:
            raise ValueError(f"the span {start}-{end} has the probability {probability}")
        if probability >= DOUBT:
            chain = (label,) if isinstance(label, str) else label
            yield (start, end, tuple(clean_label(name, keep_function_tags) for name in chain if name)), probability


def _decode(table: SpanTable, tags: tuple[str, ...], morphology: tuple[str, ...], constraints: Constraints) -> Opinion | None:
    opinion = _cky.decode(constraints.apply(table), tags, morphology, constraints.required)
    return opinion if constraints.allow(opinion.trees[0].phrases) else None
