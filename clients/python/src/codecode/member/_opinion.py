"""What a member believes about one sentence, and the trees that it would return."""
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ._trees import Chain, Node, Span

Posteriors = dict[Span, dict[Chain, float]]
Bracket = tuple[Span, str, int]
"""One label on one span. The number is 2 for the inner NP of NP over NP, and otherwise 1."""
Edge = tuple[Node, list[Node]]
"""A node with the phrases directly under it."""

DOUBT = 0.001
"""As in CoDecode's own members, no bracket scores as if it were surer than this either way."""


def brackets_of(nodes: Iterable[Node]) -> Iterator[Bracket]:
    for start, end, chain in nodes:
        for depth, label in enumerate(chain):
            yield (start, end), label, chain[:depth + 1].count(label)


class SpanTable:
    """The probability of each chain on each span. Those of one span exclude each other, so they add up to at most 1."""

    def __init__(self, entries: Iterable[tuple[Node, float]]) -> None:
        self.posteriors: Posteriors = {}
        for (start, end, chain), probability in entries:
            if chain:
                chains = self.posteriors.setdefault((start, end), {})
                chains[chain] = chains.get(chain, 0) + probability
        for span, chains in self.posteriors.items():
            if (total := sum(chains.values())) > 1:
                self.posteriors[span] = {chain: probability / total for chain, probability in chains.items()}

    def __iter__(self) -> Iterator[tuple[Node, float]]:
        for (start, end), chains in self.posteriors.items():
            for chain, probability in chains.items():
                yield (start, end, chain), probability

    @cached_property
    def brackets(self) -> dict[Bracket, float]:
        sums = defaultdict[Bracket, float](float)
        for node, probability in self:
            for bracket in brackets_of([node]):
                sums[bracket] += probability
        return {bracket: min(probability, 1) for bracket, probability in sums.items()}

    def score(self, node: Node) -> float:
        """The summed log-odds of a node's brackets."""
        bounded = (min(max(self.brackets[bracket], DOUBT), 1 - DOUBT) for bracket in brackets_of([node]))
        return sum(math.log(probability / (1 - probability)) for probability in bounded)


@dataclass(frozen=True)
class ScoredTree:
    tags: tuple[str, ...]
    morphology: tuple[str, ...]
    phrases: tuple[Node, ...]
    score: float
    probability: float


@dataclass(frozen=True)
class Opinion:
    """The trees come best first, and all their phrases are in the table. So are those of the further edges."""

    words: int
    table: SpanTable
    trees: list[ScoredTree]
    further_edges: list[Edge] = field(default_factory=list)

    def edges(self) -> Iterator[Edge]:
        yield from self.further_edges
        for phrases in dict.fromkeys(tree.phrases for tree in self.trees):
            stack: list[Edge] = [((0, self.words, ()), [])]
            for phrase in phrases:
                while stack[-1][0][1] <= phrase[0]:
                    yield stack.pop()
                stack[-1][1].append(phrase)
                stack.append((phrase, []))
            yield from stack
