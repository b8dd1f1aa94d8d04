"""Reads bracket strings, NLTK trees and treebank files into flat lists of spans."""
import codecs
import gzip
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Span = tuple[int, int]
Chain = tuple[str, ...]
"""The labels of the phrases that cover the same words, outermost first."""
Node = tuple[int, int, Chain]
"""A span with its chain. The chain is empty for a bare word and for a node that exists only through binarization."""

NO_TAG = "X"

_ROOTS = {"", "ROOT", "TOP", "VROOT", "S1"}
_EMPTY_ELEMENT = "-NONE-"
# As in CoDecode's own reader, a no-break space does not end a word.
_TOKEN = re.compile(r"[()]|(?:[^\s()\ufeff]|[\xa0\u2007\u202f])+")
_MORPHOLOGY = re.compile(r"(.+?)##(.*)##")
_INDEX = re.compile(r"[-=][0-9]+(?=[-=]|$)")
_COMMENT = re.compile(r"^[ \t\ufeff]*(?:[#%;]|//|\*x\*).*", re.MULTILINE)


@dataclass(frozen=True)
class FlatTree:
    """The phrases are in pre-order, without the root. Morphology is written as in 'Case=nf|Num=et'."""

    words: tuple[str, ...]
    tags: tuple[str, ...]
    morphology: tuple[str, ...]
    phrases: tuple[Node, ...]


@dataclass(frozen=True)
class _Open:
    label: str


_Event = _Open | str | None
"""A node opens, a word comes, or (None) a node closes."""


class _LineError(ValueError):
    def __init__(self, text: str, offset: int, cause: str) -> None:
        line = text.count("\n", 0, offset) + 1
        super().__init__(f"line {line}: {cause}")


def split_tag(tag: str) -> tuple[str, str]:
    """The main tag and the morphology of 'no##Case=nf##'."""
    match = _MORPHOLOGY.fullmatch(tag)
    return (match[1], "" if match[2] == "_" else match[2]) if match else (tag, "")


def clean_label(label: str, keep_function_tags: bool) -> str:
    label = split_tag(label)[0]
    return _INDEX.sub("", label) if keep_function_tags else re.split("[-=]", label)[0] or label


def is_tree(value: object) -> bool:
    return isinstance(value, str) or (isinstance(value, list) and hasattr(value, "label"))


def read_tree(tree: object, keep_function_tags: bool) -> FlatTree:
    if not is_tree(tree):
        raise ValueError(f"a tree must be a bracket string or an NLTK tree, not {type(tree).__name__}")
    found = list(_scan(tree)) if isinstance(tree, str) else [list(_walk(tree))]
    if len(found) != 1:
        raise ValueError(f"a string holds {len(found)} trees instead of one")
    return _flatten(found[0], keep_function_tags)


def read_file(path: Path, keep_function_tags: bool) -> Iterator[FlatTree]:
    data = path.read_bytes()
    try:
        data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
        text = re.sub("\r\n?", "\n", data.decode(_encoding_of(data)))
        for events in _scan(_COMMENT.sub("", text)):
            yield _flatten(events, keep_function_tags)
    except (ValueError, EOFError, gzip.BadGzipFile) as error:
        raise ValueError(f"{path}: {error}. 'codecode convert' rewrites other encodings and dialects.") from None


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-16-be" if data[:1] == b"\0" else "utf-16-le" if data[1:2] == b"\0" else "utf-8"


def _scan(text: str) -> Iterator[list[_Event]]:
    """The events of each tree. Text between trees is passed over."""
    events: list[_Event] = []
    depth, first, label_due = 0, 0, False
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "(":
            first = first if depth else match.start()
            depth += 1
            events.append(_Open(""))
        elif token == ")":
            if not depth:
                raise _LineError(text, match.start(), "a bracket closes that was not opened")
            depth -= 1
            events.append(None)
            if not depth:
                yield events
                events = []
        elif label_due:
            events[-1] = _Open(token)
        elif depth:
            events.append(token)
        label_due = token == "("
    if depth:
        raise _LineError(text, first, "a tree is not closed")


def _walk(tree: Any) -> Iterator[_Event]:
    pending = [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, list) and hasattr(node, "label"):
            yield _Open(str(node.label()))
            pending += [None, *reversed(node)]
        else:
            yield node if node is None else str(node)


def _flatten(events: Iterable[_Event], keep_function_tags: bool) -> FlatTree:
    words: list[str] = []
    tags: list[str] = []
    chains: dict[Span, Chain] = {}
    stack: list[tuple[str, int]] = []
    previous: _Event = None
    after_only_word = False
    for event in events:
        if isinstance(event, _Open):
            stack.append((event.label, len(words)))
        elif event is not None:
            words.append(event)
            tags.append(NO_TAG)
        else:
            label, start = stack.pop()
            if after_only_word and label == _EMPTY_ELEMENT:
                del words[-1], tags[-1]
            elif after_only_word:
                tags[-1] = label
            elif start < len(words) and label and (stack or label not in _ROOTS):
                span = (start, len(words))
                chains[span] = (clean_label(label, keep_function_tags), *chains.get(span, ()))
        after_only_word = isinstance(event, str) and isinstance(previous, _Open)
        previous = event
    parts = [split_tag(tag or NO_TAG) for tag in tags]
    return FlatTree(
        tuple(words), tuple(main for main, _ in parts), tuple(morphology for _, morphology in parts),
        in_preorder((start, end, chain) for (start, end), chain in chains.items()))


def in_preorder(phrases: Iterable[Node]) -> tuple[Node, ...]:
    return tuple(sorted(phrases, key=lambda phrase: (phrase[0], -phrase[1])))
