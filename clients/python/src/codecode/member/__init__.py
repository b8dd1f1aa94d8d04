"""Turns any parser into a peer of CoDecode's members."""
from ._member import Member
from ._server import MemberServer

__all__ = ["Member", "MemberServer"]
