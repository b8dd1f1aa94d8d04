"""The follower's end of one stream from a lead."""
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from ..v1 import member_pb2, roster_pb2
from . import _wire
from ._forest import Forest
from ._inventory import Inventory
from ._opinion import Opinion

_VERSION = 1
_CACHE_SIZE = 5
_SENTENCE_WORDS = 1000
_BATCH_WORDS = 50_000
_MOST_TREES = 1000
_MOST_CONSTRAINTS = 1000


@dataclass(frozen=True)
class Parser:
    """What a follower needs of its member."""

    description: roster_pb2.Member
    inventory: Inventory
    consider: Callable[[member_pb2.BatchSentence], Opinion | None]


class ProtocolError(Exception):
    """The lead sent a message that is out of turn or invalid."""


class VersionError(ProtocolError):
    pass


class _HungUp(Exception):
    pass


class Follower:
    def __init__(
            self, parser: Parser, requests: Iterator[member_pb2.DecodeRequest], is_active: Callable[[], bool],
            on_busy: Callable[[bool], None]) -> None:
        """on_busy is told when a batch begins and when it has been answered."""
        self._parser = parser
        self._requests = requests
        self._is_active = is_active
        self._on_busy = on_busy

    def responses(self) -> Iterator[member_pb2.DecodeResponse]:
        try:
            if (version := self._read("hello").protocol_version) != _VERSION:
                raise VersionError(f"this member speaks protocol version {_VERSION}, not {version}")
            yield member_pb2.DecodeResponse(welcome=member_pb2.Welcome(
                protocol_version=_VERSION, member=self._parser.description, sketch=self._parser.inventory.sketch))
            roster = self._read("roster")
            if (not 0 < roster.receiver < len(roster.members)
                    or roster.members[roster.receiver].fingerprint != self._parser.description.fingerprint):
                raise ProtocolError("the roster does not list the receiver in its place")
            yield member_pb2.DecodeResponse(ready=member_pb2.Ready())
            while True:
                sentences = self._read("batch").sentences
                _check(sentences)
                self._on_busy(True)
                yield from self._follow(roster, sentences)
                self._on_busy(False)
        except _HungUp:
            return

    def _follow(self, roster: member_pb2.Roster, sentences: _wire.Sentences) -> Iterator[member_pb2.DecodeResponse]:
        opinions = []
        for sentence in sentences:
            if not self._is_active():
                raise _HungUp
            opinions.append(self._parser.consider(sentence))
        cache_size = 1 if roster.lead_listens else _CACHE_SIZE
        forests = [Forest(opinion, self._parser.inventory, cache_size) if opinion else None for opinion in opinions]
        for length in range(1, max(len(sentence.words) for sentence in sentences) + 1):
            for caches in _wire.write_caches(roster.receiver, length, sentences, forests):
                yield member_pb2.DecodeResponse(caches=caches)
            for member in range(len(roster.members)):
                if member != roster.receiver:
                    self._skip_caches(member, length)
        for parses in _wire.write_parses(sentences, opinions):
            yield member_pb2.DecodeResponse(parses=parses)

    def _skip_caches(self, member: int, length: int) -> None:
        """The member takes no advice, but unread messages would stall the lead."""
        more = True
        while more:
            caches = self._read("caches")
            if (caches.member, caches.length) != (member, length):
                raise ProtocolError(f"the caches of member {member} for length {length} were due")
            more = caches.more

    def _read(self, step: str) -> Any:
        request = next(self._requests, None)
        if request is None:
            raise _HungUp
        if request.WhichOneof("step") != step:
            raise ProtocolError(f"the step '{step}' was due")
        return getattr(request, step)


def _check(sentences: _wire.Sentences) -> None:
    if not 0 < sum(len(sentence.words) for sentence in sentences) <= _BATCH_WORDS:
        raise ProtocolError(f"a batch must have from 1 to {_BATCH_WORDS} words")
    for sentence in sentences:
        words, required, forbidden = len(sentence.words), sentence.required_spans, sentence.forbidden_spans
        if not 0 < words <= _SENTENCE_WORDS or not all(sentence.words) or len(sentence.tags) not in (0, words):
            raise ProtocolError(f"a sentence must have from 1 to {_SENTENCE_WORDS} words, and a tag for each or for none")
        if not 0 < sentence.k_best <= _MOST_TREES:
            raise ProtocolError(f"k_best must be from 1 to {_MOST_TREES}")
        if (max(len(required), len(forbidden)) > _MOST_CONSTRAINTS
                or not all(0 <= span.start < span.end <= words for span in (*required, *forbidden))):
            raise ProtocolError("a sentence has too many constraints, or one that is empty or lies outside it")
