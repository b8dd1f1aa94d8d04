"""Serves a member over gRPC."""
import logging
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import grpc

from ..v1 import member_pb2
from ._follower import Follower, Parser, ProtocolError, VersionError
from ._security import Token

_log = logging.getLogger(__package__)

_OPTIONS = [
    # By default a second process could bind the same port and take half of the streams.
    ("grpc.so_reuseport", 0),
    # Frees the threads of a lead whose machine has gone.
    ("grpc.keepalive_time_ms", 120_000),
    ("grpc.keepalive_timeout_ms", 120_000),
]


class MemberServer:
    """A running member, from Member.start. As a context manager it stops on exit."""

    url: str
    """What to give to --peer."""

    def __init__(self, parser: Parser, host: str, port: int, tls: Any, token: Token | None) -> None:
        self._parser = parser
        self._token = token
        self._lock = threading.Lock()
        self._idle: set[Any] = set()
        self._stopping = False
        # A stream holds a thread for as long as it is open. Under any cap, a lead's idle streams could starve its next one.
        self._threads = ThreadPoolExecutor(max_workers=sys.maxsize, thread_name_prefix="codecode-member")
        decode = grpc.stream_stream_rpc_method_handler(
            self._decode, member_pb2.DecodeRequest.FromString, member_pb2.DecodeResponse.SerializeToString)
        service = grpc.method_handlers_generic_handler("codecode.v1.MemberService", {"Decode": decode})
        self._server = grpc.server(self._threads, [service], options=_OPTIONS)
        address = f"{host}:{port}"
        try:
            port = self._server.add_secure_port(address, tls) if tls else self._server.add_insecure_port(address)
        except RuntimeError:
            raise OSError(f"cannot listen on {address}: it is in use, or not an address of this machine") from None
        self.url = f"{'https' if tls else 'http'}://{host}:{port}"
        self._server.start()

    def stop(self, grace: float = 30) -> None:
        """Refuses new streams, closes idle ones, and gives the batches in progress this many seconds to finish."""
        stopped = self._server.stop(grace)
        with self._lock:
            self._stopping = True
            idle = list(self._idle)
        for context in idle:
            context.cancel()
        stopped.wait()
        self._threads.shutdown(wait=False)

    def __enter__(self) -> "MemberServer":
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()

    def _decode(self, requests: Iterator[member_pb2.DecodeRequest], context: Any) -> Iterator[member_pb2.DecodeResponse]:
        if self._token and not self._token.accepts(context.invocation_metadata()):
            context.abort(grpc.StatusCode.UNAUTHENTICATED, "the bearer token is missing or wrong")
        note = partial(self._note, context)
        try:
            note(False)
            yield from Follower(self._parser, requests, context.is_active, note).responses()
        except ProtocolError as error:
            _log.warning("the lead at %s broke the protocol: %s", context.peer(), error)
            code = grpc.StatusCode.FAILED_PRECONDITION if isinstance(error, VersionError) else grpc.StatusCode.INVALID_ARGUMENT
            context.abort(code, str(error))
        finally:
            with self._lock:
                self._idle.discard(context)

    def _note(self, context: Any, busy: bool) -> None:
        with self._lock:
            if not self._stopping:
                (self._idle.discard if busy else self._idle.add)(context)
                return
        context.abort(grpc.StatusCode.UNAVAILABLE, "the member is shutting down")


def run_until_signalled(server: MemberServer) -> None:
    """Prints the URL, and stops the server on SIGTERM or Ctrl+C."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        print(server.url, flush=True)
        # Windows delivers Ctrl+C only between waits.
        while not threading.Event().wait(0.5):
            pass
    except KeyboardInterrupt:
        pass
    finally:
        signal.signal(signal.SIGTERM, previous)
        server.stop()
