"""A sentence's required and forbidden spans, as they bear on one member."""
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from ..v1 import constraint_pb2, member_pb2
from ._opinion import SpanTable
from ._trees import Node, Span

_ANY_LABEL = ""


class Constraints:
    """Those whose label the member lacks are ignored."""

    def __init__(self, sentence: member_pb2.BatchSentence, labels: Collection[str]) -> None:
        self._labels = labels
        self.required = self._by_span(sentence.required_spans)
        self._forbidden = self._by_span(sentence.forbidden_spans)

    def allow(self, phrases: Iterable[Node]) -> bool:
        found = {(start, end): {_ANY_LABEL, *chain} for start, end, chain in phrases}
        return (all(labels <= found.get(span, set()) for span, labels in self.required.items())
                and not any(labels & found.get(span, set()) for span, labels in self._forbidden.items()))

    def apply(self, table: SpanTable) -> SpanTable:
        """Takes out what no obedient tree can have, and makes each required span certain."""
        kept = SpanTable(self._without_forbidden(table))
        entries = [entry for entry in kept if entry[0][:2] not in self.required]
        for span, labels in self.required.items():
            chains = kept.posteriors.get(span) or {() if labels - {_ANY_LABEL} else self._usual_chain(kept, span): 1.0}
            for chain, probability in chains.items():
                missing = sorted(labels - {_ANY_LABEL, *chain})
                entries.append(((*span, (*missing, *chain)), probability / sum(chains.values())))
        return SpanTable(entries)

    def _by_span(self, constraints: Iterable[constraint_pb2.SpanConstraint]) -> dict[Span, set[str]]:
        spans: dict[Span, set[str]] = {}
        for constraint in constraints:
            if constraint.label == _ANY_LABEL or constraint.label in self._labels:
                spans.setdefault((constraint.start, constraint.end), set()).add(constraint.label)
        return spans

    def _without_forbidden(self, table: SpanTable) -> Iterator[tuple[Node, float]]:
        for (start, end, chain), probability in table:
            forbidden = self._forbidden.get((start, end), set())
            crosses = any(start < first < end < last or first < start < last < end for first, last in self.required)
            if probability > 0 and not crosses and _ANY_LABEL not in forbidden:
                yield (start, end, tuple(label for label in chain if label not in forbidden)), probability

    def _usual_chain(self, table: SpanTable, span: Span) -> tuple[str, ...]:
        """For a required span that the parser never proposed: the allowed label that it expects most in the sentence."""
        expected = Counter[str]()
        for (_, label, _), probability in table.brackets.items():
            expected[label] += round(1000 * probability)
        allowed = [(label,) for label in self._labels if label not in self._forbidden.get(span, ())]
        return max(allowed, key=lambda chain: expected[chain[0]], default=())
