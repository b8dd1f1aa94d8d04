"""Turns the caller's sentences and options into messages."""
import operator
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import KW_ONLY, dataclass
from typing import Any

from .v1 import constraint_pb2, parser_pb2

SENTENCES_AHEAD = 4096
"""The most sentences that a stream takes from its iterable beyond those whose results the caller has taken."""

# Ten times what any server admits, yet well within a message.
_HOPELESS_CHARACTERS = 500_000
_SURROGATE = re.compile("[\ud800-\udfff]")

Span = tuple[int, int] | tuple[int, int, str]
Members = str | Iterable[str] | None


@dataclass(frozen=True)
class Sentence:
    """A sentence with more to it than a plain string or list of words. Give either `words` or `text`."""

    _: KW_ONLY
    words: Sequence[str] | None = None
    text: str | None = None
    """The server tokenizes it as exactly one sentence."""
    tags: Sequence[str] = ()
    """A tag for every word, or none to have the members tag the words."""
    features: Sequence[str] = ()
    """With tags, the morphology of every word, such as "Case=Nom|Number=Sing" or "". With none the members find it."""
    id: str = ""
    """Comes back as `Result.id`."""
    required_spans: Sequence[Span] = ()
    """Phrases that every tree must have, each `(start, end)` or `(start, end, label)` in words."""
    forbidden_spans: Sequence[Span] = ()
    """Phrases that no tree may have."""

    def __post_init__(self) -> None:
        if (self.words is None) == (self.text is None):
            raise TypeError("a Sentence has either words or text")
        if self.text is not None:
            _require_string("text", self.text)
        _require_string("id", self.id)
        for name in ("words", "tags", "features"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, tuple(_strings(name, getattr(self, name))))
        for name in ("required_spans", "forbidden_spans"):
            object.__setattr__(self, name, tuple(map(_span, getattr(self, name))))


SentenceLike = str | Sequence[str] | Sentence


def options(k_best: int, members: Members, explain: bool, require_all_peers: bool) -> parser_pb2.ParseOptions | None:
    """Returns None for the defaults, which need not be sent with every sentence."""
    if k_best < 1:
        raise ValueError(f"k_best is at least 1, not {k_best}")
    everyone = isinstance(members, str) and members == "all"
    names = [] if members is None or everyone else [members] if isinstance(members, str) else list(members)
    message = parser_pb2.ParseOptions(
        k_best=k_best, members=names, all_members=everyone, explain=explain, require_all_peers=require_all_peers)
    return None if message == parser_pb2.ParseOptions(k_best=1) else message


def for_sentence(sentence: SentenceLike, wanted: parser_pb2.ParseOptions | None) -> parser_pb2.ParseRequest:
    request = parser_pb2.ParseRequest(options=wanted)
    _fill(request.sentences.add(), sentence)
    return request


def for_text(text: str, wanted: parser_pb2.ParseOptions | None) -> parser_pb2.ParseRequest:
    return parser_pb2.ParseRequest(text=_encodable(_require_string("text", text)), options=wanted)


def for_tokens(text: str) -> parser_pb2.TokenizeRequest:
    return parser_pb2.TokenizeRequest(text=_encodable(_require_string("text", text)))


def for_stream(sentence: SentenceLike, wanted: parser_pb2.ParseOptions | None) -> parser_pb2.ParseStreamRequest:
    request = parser_pb2.ParseStreamRequest()
    _fill(request.sentence, sentence)
    if wanted is not None:
        request.sentence.options.CopyFrom(wanted)
    return request


def require_many(sentences: object) -> None:
    if isinstance(sentences, (str, bytes, Sentence)):
        raise TypeError("parse_stream takes an iterable of sentences: use parse for one sentence, or parse_text for a text")


def _fill(message: parser_pb2.Sentence, sentence: SentenceLike) -> None:
    if isinstance(sentence, Sentence):
        message.id = _encodable(sentence.id)
        message.tags.extend(map(_encodable, sentence.tags))
        message.features.extend(map(_encodable, sentence.features))
        message.required_spans.extend(map(_constraint, sentence.required_spans))
        message.forbidden_spans.extend(map(_constraint, sentence.forbidden_spans))
        sentence = (sentence.words or ()) if sentence.text is None else sentence.text
    if isinstance(sentence, str):
        message.text = _encodable(sentence[:_HOPELESS_CHARACTERS])
        return

    words = _strings("a sentence's words", sentence)
    line = " ".join(words)
    if len(line) > _HOPELESS_CHARACTERS:
        # Sent whole it might end the stream. Its beginning is enough for the server to answer TOO_LONG.
        del message.tags[:], message.features[:]
        message.text = _encodable(line[:_HOPELESS_CHARACTERS])
    else:
        message.words.extend(map(_encodable, words) if _SURROGATE.search(line) else words)


def _encodable(text: str) -> str:
    """UTF-8 has no lone surrogates. One replacement character for each keeps the offsets right."""
    return _SURROGATE.sub("\ufffd", text)


def _require_string(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    return value


def _strings(name: str, values: Iterable[str]) -> list[str]:
    if type(values) is not list and (isinstance(values, (str, bytes, Set, Mapping)) or not isinstance(values, Iterable)):
        raise TypeError(f"{name} must be a list of strings, not {type(values).__name__}")
    strings = list(values)
    for value in strings:
        if not isinstance(value, str):
            raise TypeError(f"{name} must be strings, not {type(value).__name__}")
    return strings


def _span(span: Any) -> tuple[int, int, str]:
    try:
        start, end, label = span if len(span) == 3 else (*span, "")
        return operator.index(start), operator.index(end), _require_string("label", label)
    except (TypeError, ValueError):
        raise TypeError(f"a span is (start, end) or (start, end, label), not {span!r}") from None


def _constraint(span: Span) -> constraint_pb2.SpanConstraint:
    start, end, label = _span(span)
    return constraint_pb2.SpanConstraint(start=start, end=end, label=label)
