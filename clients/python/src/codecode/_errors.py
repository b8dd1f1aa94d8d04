"""What the package raises, apart from TypeError and ValueError for a wrong argument."""
import contextlib
from collections.abc import Iterator

import grpc


class CoDecodeError(Exception):
    """The base of the package's exceptions."""


class ParseError(CoDecodeError):
    """A tree was asked of a sentence that has none."""


class ServerProcessError(CoDecodeError):
    """The servers of `up` did not start, or ended early. The message has their standard error."""


class CallError(CoDecodeError):
    """A call failed as a whole."""

    code: str = "UNKNOWN"
    """The name of the gRPC status, such as "UNAVAILABLE"."""


class UnavailableError(CallError, ConnectionError):
    """The server cannot be reached or trusted, is shutting down, or lacks a peer that the call needs."""


class DeadlineError(CallError, TimeoutError):
    """The call took longer than its timeout."""


class AuthenticationError(CallError):
    """The server's token was missing or wrong."""


class LimitError(CallError):
    """The call was past one of the server's limits."""


_KINDS: dict[str, tuple[type[CallError], str]] = {
    "UNAVAILABLE": (UnavailableError, "is unavailable"),
    "DEADLINE_EXCEEDED": (DeadlineError, "did not answer in time"),
    "UNAUTHENTICATED": (AuthenticationError, "refused the call"),
    "RESOURCE_EXHAUSTED": (LimitError, "is past a limit"),
}


@contextlib.contextmanager
def translated(url: str) -> Iterator[None]:
    """Raises gRPC's errors as this package's."""
    try:
        yield
    except grpc.RpcError as error:
        code = error.code().name
        kind, summary = _KINDS.get(code, (CallError, f"ended the call with {code}"))
        failure = kind(f"{url} {summary}: {error.details()}")
        failure.code = code
        raise failure from None
