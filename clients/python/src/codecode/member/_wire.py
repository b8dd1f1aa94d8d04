"""Writes a batch's caches and trees as messages under 4 MB."""
from collections.abc import Iterator, Sequence

from ..v1 import member_pb2
from ._forest import Forest, Hypothesis, Row
from ._opinion import Opinion, ScoredTree, brackets_of

PART_ENTRIES = 40_000
"""With 20 arrays of 4-byte entries, a part of the caches is at most 3.2 MB."""
PART_BYTES = 1_000_000
"""A part of the parses is closed once it passes this size. One more tree cannot take it near the limit."""

_TREE_CHARACTERS = 200_000
_LARGEST_SCORE = 3e38
_ARRAYS = ("starts", "chains", "baselines", "posteriors", "lefts", "rights")
_TABLES = ("tags", "features", "starts", "ends")

Sentences = Sequence[member_pb2.BatchSentence]


def write_caches(
        member: int, length: int, sentences: Sentences, forests: Sequence[Forest | None]) -> Iterator[member_pb2.Caches]:
    """A sentence without a forest is an abstention."""
    caches: list[list[Hypothesis]] = [forest.caches.get(length, []) if forest else [] for forest in forests]
    # Each array of the message, under the path of its field.
    arrays: dict[tuple[str, ...], Sequence[float]] = {("counts",): [len(cache) for cache in caches]}
    arrays.update(zip(((name,) for name in _ARRAYS), zip(*(hypothesis for cache in caches for hypothesis in cache))))
    if length == 1:
        arrays["evidence", "abstentions"] = [index for index, forest in enumerate(forests) if not forest]
        for table, name in enumerate(_TABLES):
            rows = [sorted(row.items()) for sentence, forest in zip(sentences, forests)
                    for row in (forest.evidence[table] if forest else [Row()] * len(sentence.words))]
            arrays["evidence", name, "counts"] = [len(row) for row in rows]
            arrays["evidence", name, "ids"] = [number for row in rows for number, _ in row]
            arrays["evidence", name, "values"] = [value for row in rows for _, value in row]

    longest = max(map(len, arrays.values()))
    for first in range(0, longest, PART_ENTRIES):
        part = member_pb2.Caches(member=member, length=length, more=first + PART_ENTRIES < longest)
        if length == 1:
            part.evidence.SetInParent()
        for (*owners, name), values in arrays.items():
            owner = part
            for step in owners:
                owner = getattr(owner, step)
            getattr(owner, name).extend(values[first:first + PART_ENTRIES])
        yield part


def write_parses(sentences: Sentences, opinions: Sequence[Opinion | None]) -> Iterator[member_pb2.Parses]:
    part, names, size = member_pb2.Parses(), dict[str, int](), 0
    for index, (sentence, opinion) in enumerate(zip(sentences, opinions)):
        if opinion is None or not sentence.trees_wanted:
            continue
        for tree, alone in _trees_to_return(sentence, opinion):
            if size > PART_BYTES:
                part.more = True
                yield part
                part, names, size = member_pb2.Parses(), {}, 0
            brackets = list(brackets_of(tree.phrases))
            tags, labels = sentence.tags or tree.tags, [label for _, label, _ in brackets]
            for name in (*tags, *tree.morphology, *labels):
                if name not in names:
                    names[name] = len(names)
                    part.names.append(name)
                    size += 4 + 4 * len(name)
            size += part.trees.add(
                sentence=index, alone=alone, score=min(max(tree.score, -_LARGEST_SCORE), _LARGEST_SCORE),
                tags=[names[tag] for tag in tags], features=[names[name] for name in tree.morphology],
                labels=[names[label] for label in labels],
                starts=[start for (start, _), _, _ in brackets], ends=[end for (_, end), _, _ in brackets],
                confidences=[opinion.table.brackets[bracket] for bracket in brackets], confidence=tree.probability).ByteSize() + 4
    yield part


def check_names(opinion: Opinion) -> None:
    """Raises ValueError for a tree that could not be sent, or that would make the lead drop the member."""
    for tree in opinion.trees:
        names = [*tree.tags, *tree.morphology, *(label for _, _, chain in tree.phrases for label in chain)]
        if 8 * len(names) + len("".join(names).encode("utf-16-le")) // 2 > _TREE_CHARACTERS:
            raise ValueError("a tree is too large")


def _trees_to_return(sentence: member_pb2.BatchSentence, opinion: Opinion) -> Iterator[tuple[ScoredTree, bool]]:
    """The member takes no advice, so its tree alone is its best tree."""
    yield from ((tree, False) for tree in opinion.trees[:sentence.k_best])
    if sentence.explain:
        yield opinion.trees[0], True
