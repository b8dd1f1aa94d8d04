"""Packs an opinion into binarized hypotheses with back-pointers, and its evidence about each word."""
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ._inventory import Inventory
from ._opinion import Opinion, SpanTable
from ._trees import Node

Row = dict[int, float]

_NO_CHAIN = -1
_NO_CHILD = 0


class Hypothesis(NamedTuple):
    start: int
    chain: int
    baseline: float
    posterior: float
    left: int
    right: int


class Forest:
    """The caches and evidence of one sentence, in the member's declared names."""

    def __init__(self, opinion: Opinion, inventory: Inventory, cache_size: int) -> None:
        self._inventory = inventory
        self._declared = {chain: inventory.nearest(chain) for chain in {node[2] for node, _ in opinion.table} | {()}}
        self._table = SpanTable((self._declare(node), probability) for node, probability in opinion.table)
        # For each node, the ways to make it of two children, in the order found.
        self._pairs: dict[Node, dict[tuple[Node, Node], None]] = {(word, word + 1, ()): {} for word in range(opinion.words)}
        for parent, children in opinion.edges():
            self._binarize(self._declare(parent), [self._declare(child) for child in children])
        self.caches = defaultdict[int, list[Hypothesis]](list)
        """By span length, in the order in which they are sent."""
        self._fill_caches(cache_size)
        self.evidence = self._gather_evidence(opinion)
        """The rows of the tags, features, starts and ends."""

    def _declare(self, node: Node) -> Node:
        return node[0], node[1], self._declared[node[2]]

    def _binarize(self, parent: Node, phrases: list[Node]) -> None:
        """Each node takes its first child on the left, and one that stands for all the others on the right."""
        start, end, _ = parent
        self._pairs.setdefault(parent, {})
        children = list(_with_words(phrases, start, end))
        for index, left in enumerate(children[:-1]):
            right = children[-1] if index == len(children) - 2 else (left[1], end, ())
            self._pairs.setdefault(parent, {})[left, right] = None
            parent = right
        if len(children) == 1 and end - start > 1 and not self._pairs[parent]:
            # The root over a single phrase is no node of its own.
            del self._pairs[parent]

    def _fill_caches(self, cache_size: int) -> None:
        chains = self._inventory.chains
        winners: dict[Node, tuple[int, float]] = {}
        sent = 0
        for node in sorted(self._pairs, key=lambda node: (node[1] - node[0], node[0], chains.get(node[2], _NO_CHAIN))):
            start, end, chain = node
            own, posterior = self._table.score(node), self._table.posteriors[start, end][chain] if chain else 0
            ways = [(winners[left][1] + winners[right][1], winners[left][0], winners[right][0])
                    for left, right in self._pairs[node]]
            cache = sorted(ways, key=lambda way: -way[0])[:cache_size] or [(0, _NO_CHILD, _NO_CHILD)]
            self.caches[end - start] += [
                Hypothesis(start, chains.get(chain, _NO_CHAIN), own + inner, posterior, left, right)
                for inner, left, right in cache]
            winners[node] = (sent + 1, own + cache[0][0])
            sent += len(cache)

    def _gather_evidence(self, opinion: Opinion) -> list[list[Row]]:
        inventory = self._inventory
        tables: list[list[Row]] = [[{} for _ in range(opinion.words)] for _ in range(4)]
        tags, features, starts, ends = tables

        def add(row: Row, number: int | None, value: float) -> None:
            if number is not None:
                row[number] = row.get(number, 0) + value

        total = sum(tree.probability for tree in opinion.trees)
        for tree in opinion.trees:
            share = tree.probability / total if total else 1
            for word, (tag, morphology) in enumerate(zip(tree.tags, tree.morphology)):
                add(tags[word], inventory.tags.get(tag), share)
                for feature in morphology.split("|") if morphology else ():
                    add(features[word], inventory.features.get(feature), share)
        for (start, end, chain), posterior in self._table:
            for label in chain:
                add(starts[start], inventory.labels[label], posterior)
                add(ends[end - 1], inventory.labels[label], posterior)
        return tables


def _with_words(phrases: list[Node], start: int, end: int) -> Iterator[Node]:
    """The phrases, and the bare words before, between and after them."""
    for phrase in phrases:
        yield from ((word, word + 1, ()) for word in range(start, phrase[0]))
        yield phrase
        start = phrase[1]
    yield from ((word, word + 1, ()) for word in range(start, end))
