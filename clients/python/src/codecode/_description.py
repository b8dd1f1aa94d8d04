"""What a server says of itself."""
from collections.abc import Mapping
from dataclasses import dataclass, field

from .v1 import parser_pb2


@dataclass(frozen=True)
class Member:
    """A trained model of one treebank's standard."""

    name: str
    """What the `members` option chooses it by."""
    kind: str
    fingerprint: str
    labels: tuple[str, ...] = field(repr=False)
    tags: tuple[str, ...] = field(repr=False)


@dataclass(frozen=True)
class Description:
    """A server's members and limits."""

    members: tuple[Member, ...]
    """The lead, then its peers."""
    version: str
    max_words: int
    max_k_best: int
    missing_peers: Mapping[str, str]
    """Why each missing peer is missing, by name."""


def read_description(message: parser_pb2.DescribeResponse) -> Description:
    members = tuple(Member(m.name, m.kind, m.fingerprint, tuple(m.labels), tuple(m.tags)) for m in message.members)
    missing = {peer.name: peer.reason for peer in message.missing_peers}
    return Description(members, message.version, message.max_words, message.max_k_best, missing)
