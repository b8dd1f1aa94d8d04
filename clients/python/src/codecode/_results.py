"""The answer to a sentence. Its parts are read from the message only when they are asked for."""
import enum
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ._errors import ParseError
from ._tokens import Token, read_token
from ._trees import Nodes, Tree
from .v1 import parser_pb2


class Status(enum.Enum):
    """How a sentence fared."""

    UNKNOWN = 0
    """A failure that only a later server knows."""
    OK = 1
    EMPTY = 2
    TOO_LONG = 3
    MALFORMED = 4
    UNPARSABLE = 5
    MEMBER_FAILED = 6
    PEER_FAILED = 7

    @classmethod
    def _missing_(cls, value: object) -> "Status":
        return cls.UNKNOWN


@dataclass(frozen=True)
class Change:
    """A phrase that the peers added or removed. A confidence is None where it is not known."""

    label: str
    span: tuple[int, int]
    confidence_alone: float | None
    confidence_together: float | None


@dataclass(frozen=True)
class Explanation:
    """How a member's best tree differs from the one that it finds without its peers."""

    added: tuple[Change, ...]
    removed: tuple[Change, ...]
    confidence_alone: float
    """The confidence of the tree without the peers."""


class Analysis:
    """One member's answer to a sentence."""

    def __init__(self, result: parser_pb2.Result, message: parser_pb2.MemberTrees) -> None:
        self._result = result
        self._message = message

    @cached_property
    def trees(self) -> tuple[Tree, ...]:
        """Up to `k_best` trees, best first. There are none if the member found none."""
        return tuple(Tree(Nodes(self._result, tree)) for tree in self._message.trees if not tree.placeholder)

    @property
    def tree(self) -> Tree:
        """The best tree. Raises `ParseError` if there is none."""
        if not self.trees:
            which = f"sentence {self._result.id!r}" if self._result.id else "the sentence"
            raise ParseError(f"{which} has no tree ({Status(self._result.status).name}): {self._result.message}")
        return self.trees[0]

    @property
    def brackets(self) -> str:
        """The best tree on one line, or the server's placeholder if there is none."""
        return str(self._message.trees[0].brackets) if self._message.trees else ""

    @property
    def explanation(self) -> Explanation | None:
        """What the peers changed, if `explain` was set and the member can tell."""
        if not self._message.HasField("explanation"):
            return None
        message = self._message.explanation
        added, removed = (tuple(map(_read_change, changes)) for changes in (message.added, message.removed))
        return Explanation(added, removed, message.confidence_alone)

    def __repr__(self) -> str:
        return f"<Analysis {self.brackets}>"


class Result(Analysis):
    """The answer to one sentence. Its own trees and explanation are those of the first member that was asked for."""

    def __init__(self, message: parser_pb2.Result) -> None:
        super().__init__(message, message.members[0] if message.members else parser_pb2.MemberTrees())

    @property
    def id(self) -> str:
        """The `Sentence.id`. The sentences of a text are "1", "2" and so on."""
        return self._result.id

    @property
    def status(self) -> Status:
        """How the sentence fared."""
        return Status(self._result.status)

    @property
    def ok(self) -> bool:
        """Whether every member that was asked for found a tree."""
        return self._result.status == parser_pb2.SENTENCE_STATUS_OK

    @property
    def message(self) -> str:
        """The reason for a status other than OK."""
        return self._result.message

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        """The words that spans count."""
        return tuple(read_token(token, index) for index, token in enumerate(self._result.tokens))

    @cached_property
    def members(self) -> Mapping[str, Analysis]:
        """The answer of each member that was asked for, by name."""
        return {member.name: Analysis(self._result, member) for member in self._result.members}

    @property
    def missing_peers(self) -> Mapping[str, str]:
        """Why each missing peer took no part, by name. With any, the trees are valid but had less advice."""
        return {peer.name: peer.reason for peer in self._result.missing_peers}

    def __repr__(self) -> str:
        return f"<Result {self.status.name} {self.brackets if self.ok else self.message}>"


def _read_change(message: parser_pb2.ChangedPhrase) -> Change:
    alone = message.confidence_alone if message.HasField("confidence_alone") else None
    together = message.confidence_together if message.HasField("confidence_together") else None
    return Change(message.label, (message.start, message.end), alone, together)
