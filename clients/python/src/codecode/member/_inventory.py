"""The names that a member declares at the handshake, and what becomes of those that it did not declare."""
import os
import re
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

from ._trees import Chain, FlatTree, clean_label, is_tree, read_file, read_tree

Treebank = str | os.PathLike[str] | Iterable[Any]

_MOST_LABELS_TO_PAIR = 100
_SKETCH_SIZE = 1024
_SKETCH_WORDS = 6
_ESCAPE = re.compile("-[LR][RSC]B-")


class Inventory:
    """Names are sorted, so the order of a treebank's trees changes neither the ids nor the fingerprint."""

    def __init__(self, treebank: Treebank | None, labels: Iterable[str], tags: Iterable[str], keep_function_tags: bool) -> None:
        if isinstance(labels, str) or isinstance(tags, str):
            raise TypeError("labels and tags are lists of names, not strings")
        listed = {clean_label(label, keep_function_tags) for label in labels}
        chains: set[Chain] = {(label,) for label in listed}
        if len(listed) <= _MOST_LABELS_TO_PAIR:
            chains.update(product(listed, repeat=2))
        tag_names, features, hashes = set(tags), set[str](), set[int]()
        for tree in _read(treebank, keep_function_tags) if treebank is not None else ():
            chains.update(chain for _, _, chain in tree.phrases)
            tag_names.update(tree.tags)
            features.update(feature for morphology in tree.morphology for feature in morphology.split("|") if feature)
            hashes.update(_hash_of(tree.words))
        if not chains:
            raise ValueError("a member needs labels: give a treebank that has phrases, or a list")

        self.labels = _number(label for chain in chains for label in chain)
        self.tags = _number(tag_names)
        self.features = _number(features)
        self.chains = {chain: number for number, chain in enumerate(sorted(chains | {(label,) for label in self.labels}))}
        self.sketch = sorted(hashes)[:_SKETCH_SIZE]

    def nearest(self, chain: Chain) -> Chain:
        """The longest declared chain that is left when labels are dropped; outer labels win a tie. It may be empty."""
        if chain in self.chains:
            return chain
        fits = (places for known in self.chains if (places := _places_in(chain, known)))
        return tuple(chain[place] for place in min(fits, key=lambda places: (-len(places), places), default=[]))


def _number(names: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(sorted(set(names)))}


def _places_in(chain: Chain, part: Chain) -> list[int]:
    """Where the labels of the part come in the chain, or nothing unless they all do, in order."""
    rest = enumerate(chain)
    places = [next((place for place, label in rest if label == wanted), -1) for wanted in part]
    return [] if -1 in places else places


def _read(treebank: Treebank, keep_function_tags: bool) -> Iterator[FlatTree]:
    for item in [treebank] if isinstance(treebank, (str, os.PathLike)) or is_tree(treebank) else treebank:
        if isinstance(item, os.PathLike) or (isinstance(item, str) and not item.lstrip().startswith("(")):
            if not isinstance(item, str) or item.strip():
                yield from read_file(Path(item), keep_function_tags)
        else:
            yield read_tree(item, keep_function_tags)


def _hash_of(words: tuple[str, ...]) -> Iterator[int]:
    """The hash of Welcome.sketch, if the sentence has one."""
    letters = [letter for word in words for letter in _ESCAPE.sub("", word) if letter.isalpha() and letter <= "\uffff"]
    if letters and len(words) >= _SKETCH_WORDS:
        value = 2166136261
        for letter in letters:
            value = (value ^ ord(letter.lower()[0])) * 16777619 % 2**32
        yield value
