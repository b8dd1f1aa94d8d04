"""Finds the tree whose brackets have the highest sum of log-odds."""
import math
from collections import defaultdict
from collections.abc import Collection

from ._opinion import Edge, Opinion, ScoredTree, SpanTable, brackets_of
from ._trees import Node, Span, in_preorder

# Outweighs the log-odds of any tree, so that the best tree has every required span.
_REQUIRED = 1e7


def decode(table: SpanTable, tags: tuple[str, ...], morphology: tuple[str, ...], required: Collection[Span] = ()) -> Opinion:
    """The opinion of a member that has only the table. Every labelled span gets the best subtree under it."""
    words = len(tags)
    inside = _best_children(table, words, required)
    phrases: list[Node] = []
    pending = list(inside[None])
    while pending:
        phrases.append(pending.pop())
        pending += inside[phrases[-1][:2]]
    kept = set(brackets_of(phrases))
    probability = math.prod(chance if bracket in kept else 1 - chance for bracket, chance in table.brackets.items())
    tree = ScoredTree(tags, morphology, in_preorder(phrases), sum(map(table.score, phrases)), probability)
    edges: list[Edge] = [(node, inside[node[:2]]) for node, _ in table]
    return Opinion(words, table, [tree], edges)


def _best_children(table: SpanTable, words: int, required: Collection[Span]) -> dict[Span | None, list[Node]]:
    """CKY over the table's spans alone: the phrases directly under each, and under the root (None), in order."""
    inside: dict[Span | None, list[Node]] = {}
    reach = defaultdict[int, int](int, {0: words})
    for start, end in table.posteriors:
        reach[start] = max(reach[start], end)
    # For each end, the phrases that are worth having, with the scores of their subtrees.
    ending = defaultdict[int, list[tuple[Node, float]]](list)
    for start in sorted(reach, reverse=True):
        # The best row of words and phrases from the start to each end: its score, and its last phrase if it ends in one.
        best = {start: 0.0}
        last: dict[int, Node] = {}
        for end in range(start + 1, reach[start] + 1):
            best[end] = best[end - 1]
            for node, score in ending[end]:
                if best[node[0]] + score > best[end]:
                    best[end], last[end] = best[node[0]] + score, node
            if chains := table.posteriors.get((start, end)):
                inside[start, end] = _row(last, start, end)
                node = max(((start, end, chain) for chain in chains), key=table.score)
                if (gain := table.score(node) + (_REQUIRED if (start, end) in required else 0)) > 0:
                    best[end], last[end] = best[end] + gain, node
                    ending[end].append((node, best[end]))
        if start == 0:
            inside[None] = _row(last, 0, words)
    return inside


def _row(last: dict[int, Node], start: int, end: int) -> list[Node]:
    row = []
    while end > start:
        if node := last.get(end):
            row.append(node)
        end = node[0] if node else end - 1
    return row[::-1]
