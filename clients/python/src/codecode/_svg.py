"""Draws a tree with its words on one line, and each label above the middle of its children."""
from __future__ import annotations

import html
import re
import unicodedata
from typing import TYPE_CHECKING, NamedTuple

from ._tokens import Token

if TYPE_CHECKING:
    from ._trees import Tree

_FONT_SIZE = 14
_CHARACTER = 8.5
_GAP = 14
_ROW = 40
_WORD_DROP = 20
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Place(NamedTuple):
    x: float
    level: int
    """Rows above the tags."""


def draw(tree: Tree) -> str:
    phrases = list(tree.subtrees())
    columns, width = _columns(tree, phrases)
    places: list[_Place] = []
    edges: list[tuple[_Place, _Place]] = []
    # In reverse pre-order, a phrase's own phrases are on top of the stack, the leftmost first.
    unclaimed: list[_Place] = []
    for phrase in reversed(phrases):
        below = [columns[child.index] if isinstance(child, Token) else unclaimed.pop() for child in phrase.children]
        place = _Place((below[0].x + below[-1].x) / 2, max(child.level for child in below) + 1)
        unclaimed.append(place)
        places.append(place)
        edges += ((place, child) for child in below)

    def y(place: _Place) -> int:
        return _GAP + _FONT_SIZE + (places[-1].level - place.level) * _ROW

    height = y(_Place(0, 0)) + _WORD_DROP + _GAP
    path = "".join(_edge(upper.x, y(upper) + 5, lower.x, y(lower) - _FONT_SIZE) for upper, lower in edges)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height}" viewBox="0 0 {width:.0f} {height}" '
        f'role="img" font-family="monospace" font-size="{_FONT_SIZE}" text-anchor="middle">',
        f"<desc>{_escape(tree.brackets)}</desc>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<path d="{path}" fill="none" stroke="#888"/>',
    ]
    for phrase, place in zip(phrases, reversed(places)):
        parts.append(_text(place.x, y(place), "#14508c", phrase.label, f"<title>confidence {phrase.confidence:.2f}</title>"))
    for token in tree.tokens:
        place = columns[token.index]
        parts += _text(place.x, y(place), "#1d6b3a", token.tag), _text(place.x, y(place) + _WORD_DROP, "#111", token.word)
    return "\n".join([*parts, "</svg>"])


def _columns(tree: Tree, phrases: list[Tree]) -> tuple[dict[int, _Place], float]:
    """Returns the place of each word's tag, and the width of the drawing."""
    widths = {token.index: max(_width(token.word), _width(token.tag)) for token in tree.tokens}
    # A label stands between the middles of its first and last columns, so it fits if it fits both.
    for phrase in phrases:
        start, end = phrase.span
        for index in (start, end - 1):
            widths[index] = max(widths[index], _width(phrase.label))
    columns, left = {}, float(_GAP)
    for index, width in widths.items():
        columns[index] = _Place(left + width / 2, 0)
        left += width + _GAP
    return columns, left


def _width(text: str) -> float:
    cells = (0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
    return _CHARACTER * sum(cells)


def _edge(x: float, top: int, child_x: float, bottom: int) -> str:
    """Across and then down, so that an edge to a distant row crosses no label."""
    return f"M{x:.1f} {top}v8H{child_x:.1f}V{bottom}"


def _text(x: float, y: int, colour: str, content: str, tooltip: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" fill="{colour}">{_escape(content)}{tooltip}</text>'


def _escape(text: str) -> str:
    return html.escape(_NOT_IN_XML.sub("\ufffd", text))
