"""Trees as views of the protocol's flat node list, so that nothing recurses and nothing is built before it is asked for."""
from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from . import _svg
from ._tokens import Token, read_token
from .v1 import parser_pb2


class Nodes:
    """What all the phrases of one tree share."""

    def __init__(self, result: parser_pb2.Result, message: parser_pb2.Tree) -> None:
        self.result = result
        self.message = message

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        features = itertools.chain(self.message.features, itertools.repeat(""))
        arcs = itertools.chain(self.message.arcs, itertools.repeat(None))
        return tuple(map(read_token, self.result.tokens, itertools.count(), self.message.tags, features, arcs))

    @cached_property
    def phrases_under(self) -> list[list[int]]:
        under: list[list[int]] = [[] for _ in self.message.nodes]
        for index, node in enumerate(self.message.nodes):
            if node.parent >= 0:
                under[node.parent].append(index)
        return under

    @cached_property
    def bracket_pairs(self) -> list[slice]:
        """Where each phrase and tag stands in the bracket string, in pre-order. Words have their brackets escaped."""
        opened, pairs = [], []
        for bracket in re.finditer("[()]", self.message.brackets):
            if bracket[0] == "(":
                opened.append(bracket.start())
            else:
                pairs.append(slice(opened.pop(), bracket.end()))
        return sorted(pairs, key=lambda pair: int(pair.start))


class Tree:
    """A phrase and all that is under it. Results make these; `str` gives the brackets, and a notebook shows a drawing."""

    __slots__ = ("_nodes", "_index")

    def __init__(self, nodes: Nodes, index: int = 0) -> None:
        self._nodes = nodes
        self._index = index

    @property
    def _node(self) -> parser_pb2.Node:
        node: parser_pb2.Node = self._nodes.message.nodes[self._index]
        return node

    @property
    def label(self) -> str:
        """The phrase label, or "ROOT"."""
        return self._node.label

    @property
    def span(self) -> tuple[int, int]:
        """`words[start:end]` are the phrase's words."""
        node = self._node
        return node.start, node.end

    @property
    def offsets(self) -> tuple[int, int] | None:
        """`text[start:end]` is the phrase. None if the sentence came as words."""
        start, end = self.span
        first, last = self._nodes.tokens[start].offsets, self._nodes.tokens[end - 1].offsets
        return (first[0], last[1]) if first and last else None

    @property
    def confidence(self) -> float:
        """The probability that this phrase is right. For the root, that the whole tree is."""
        return self._node.confidence if self._index else self._nodes.message.confidence

    @property
    def partial(self) -> bool:
        """Whether a grammar found no whole tree, so that the root's children are only its best fragments."""
        return self._nodes.message.partial

    @property
    def score(self) -> float:
        """The whole tree's score, which ranks the trees of one member for one sentence."""
        return self._nodes.message.score

    @property
    def tokens(self) -> tuple[Token, ...]:
        """The phrase's words, with their tags and, in a dependency tree, their heads and relations."""
        return self._nodes.tokens[slice(*self.span)]

    @property
    def parent(self) -> Tree | None:
        """The enclosing phrase, or None for the root."""
        return Tree(self._nodes, self._node.parent) if self._index else None

    @property
    def children(self) -> tuple[Tree | Token, ...]:
        """The phrases and words directly under this phrase, from left to right."""
        children: list[Tree | Token] = []
        position, end = self.span
        for index in self._nodes.phrases_under[self._index]:
            phrase = Tree(self._nodes, index)
            children += self._nodes.tokens[position:phrase.span[0]]
            children.append(phrase)
            position = phrase.span[1]
        return (*children, *self._nodes.tokens[position:end])

    @property
    def brackets(self) -> str:
        """One line of Penn Treebank notation, where brackets in words appear as -LRB- and -RRB-."""
        line = self._nodes.message.brackets
        # A bracket has opened for each earlier phrase and for each earlier word.
        return line[self._nodes.bracket_pairs[self._index + self._node.start]] if self._index else line

    def subtrees(self) -> Iterator[Tree]:
        """This phrase and every phrase under it, in pre-order."""
        pending = [self._index]
        while pending:
            index = pending.pop()
            yield Tree(self._nodes, index)
            pending += reversed(self._nodes.phrases_under[index])

    def to_nltk(self) -> Any:
        """Returns an `nltk.Tree` with the tags as preterminals and the words in their own characters."""
        try:
            import nltk
        except ImportError as error:
            raise ImportError("to_nltk() needs NLTK: pip install nltk", name="nltk") from error
        built: dict[int, Any] = {}
        for phrase in reversed(list(self.subtrees())):
            built[phrase._index] = nltk.Tree(phrase.label, [
                built.pop(child._index) if isinstance(child, Tree) else nltk.Tree(child.tag, [child.word])
                for child in phrase.children])
        return built[self._index]

    def to_svg(self) -> str:
        """Returns a drawing that stands alone as a file. Pointing at a label shows its confidence."""
        return _svg.draw(self)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __eq__(self, other: object) -> bool:
        """Phrases are equal if they have the same brackets at the same span."""
        if not isinstance(other, Tree):
            return NotImplemented
        return (self.span, self.brackets) == (other.span, other.brackets)

    def __hash__(self) -> int:
        return hash((self.span, self.brackets))

    def __str__(self) -> str:
        return self.brackets

    def __repr__(self) -> str:
        return f"<Tree {self.brackets}>"
