"""The client of the CoDecode constituency parser."""
from ._async_client import AsyncClient
from ._client import Client
from ._description import Description, Member
from ._errors import (
    AuthenticationError, CallError, CoDecodeError, DeadlineError, LimitError, ParseError, ServerProcessError, UnavailableError,
)
from ._requests import Sentence
from ._results import Analysis, Change, Explanation, Result, Status
from ._tokens import Token
from ._trees import Tree
from ._up import up

__all__ = [
    "Client", "AsyncClient", "up", "Sentence",
    "Result", "Status", "Analysis", "Explanation", "Change", "Tree", "Token", "Description", "Member",
    "CoDecodeError", "ParseError", "ServerProcessError",
    "CallError", "AuthenticationError", "DeadlineError", "LimitError", "UnavailableError",
]
