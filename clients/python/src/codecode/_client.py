"""The blocking client."""
import threading
from collections.abc import Generator, Iterable, Iterator
from typing import Any

import grpc

from . import _requests
from ._connection import DEFAULT_URL, Connection, FilePath
from ._description import Description, read_description
from ._errors import translated
from ._requests import Members, SentenceLike
from ._results import Result
from ._tokens import Token, read_sentences
from .v1 import parser_pb2
from .v1.parser_pb2_grpc import ParserServiceStub


class Client:
    """A connection to a CoDecode server, made at the first call. Any number of threads may share one.

    A sentence that cannot be parsed gets a result that says why. A call that fails as a whole raises `CallError`.
    Every `timeout` is the deadline of the whole call, in seconds.

    Args:
        url: The server's address, with `http` or `https`.
        token: The server's bearer token.
        tls_ca: A PEM file of the authorities to trust, in place of gRPC's own.
        allow_cleartext_token: Lets the token go to an `http` address beyond loopback.
    """

    def __init__(
        self, url: str = DEFAULT_URL, *, token: str | None = None, tls_ca: FilePath | None = None,
        allow_cleartext_token: bool = False,
    ) -> None:
        connection = Connection(url, token, tls_ca, allow_cleartext_token)
        self._url = url
        self._metadata = connection.metadata
        self._channel = connection.open(grpc)
        self._stub = ParserServiceStub(self._channel)  # type: ignore[no-untyped-call]

    @property
    def url(self) -> str:
        """The server's address."""
        return self._url

    def parse(
        self, sentence: SentenceLike, *, k_best: int = 1, members: Members = None, explain: bool = False,
        require_all_peers: bool = False, timeout: float | None = None,
    ) -> Result:
        """Parses one sentence.

        Args:
            sentence: A string for the server to tokenize, a list of words, or a `Sentence`.
            k_best: The most trees per member.
            members: Whose trees to return: a name, several, or "all". The default is the lead.
            explain: Asks what the peers changed.
            require_all_peers: While a peer is missing, gives PEER_FAILED in place of trees found without it.
        """
        request = _requests.for_sentence(sentence, _requests.options(k_best, members, explain, require_all_peers))
        return Result(self._call(self._stub.Parse, request, timeout).results[0])

    def parse_text(
        self, text: str, *, k_best: int = 1, members: Members = None, explain: bool = False,
        require_all_peers: bool = False, timeout: float | None = None,
    ) -> list[Result]:
        """Splits a text of up to a few thousand words into sentences and parses them. The options are those of `parse`."""
        request = _requests.for_text(text, _requests.options(k_best, members, explain, require_all_peers))
        return list(map(Result, self._call(self._stub.Parse, request, timeout).results))

    def parse_stream(
        self, sentences: Iterable[SentenceLike], *, k_best: int = 1, members: Members = None, explain: bool = False,
        require_all_peers: bool = False, timeout: float | None = None,
    ) -> Generator[Result, None, None]:
        """Yields a result for each sentence, in order. The options are those of `parse`.

        Another thread reads the iterable, a bounded way ahead of the results, so it may be endless. If it raises, the
        earlier results come first and then the exception. Closing or dropping the generator cancels the call.
        """
        _requests.require_many(sentences)
        return self._stream(_Feeder(iter(sentences), _requests.options(k_best, members, explain, require_all_peers)), timeout)

    def tokenize(self, text: str, *, timeout: float | None = None) -> list[list[Token]]:
        """Splits a text into sentences and words as the lead's treebank does."""
        return read_sentences(self._call(self._stub.Tokenize, _requests.for_tokens(text), timeout))

    def describe(self, *, allow_missing_peers: bool = False, timeout: float | None = None) -> Description:
        """Lists the members and limits. Raises `UnavailableError` while a peer is missing, unless that is allowed."""
        request = parser_pb2.DescribeRequest(allow_missing_peers=allow_missing_peers)
        return read_description(self._call(self._stub.Describe, request, timeout))

    def close(self) -> None:
        """Closes the connection and cancels the calls in progress."""
        self._channel.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _call(self, method: Any, request: object, timeout: float | None) -> Any:
        with translated(self._url):
            return method(request, timeout=timeout, metadata=self._metadata)

    def _stream(self, feeder: "_Feeder", timeout: float | None) -> Generator[Result, None, None]:
        call = self._call(self._stub.ParseStream, feeder, timeout)
        try:
            call.add_callback(feeder.stop)
            with translated(self._url):
                for response in call:
                    feeder.room.release()
                    yield Result(response.result)
        finally:
            feeder.stop()
            call.cancel()
        if feeder.failure is not None:
            raise feeder.failure


class _Feeder(Iterator[parser_pb2.ParseStreamRequest]):
    """The sending half of a stream, which a thread of gRPC's reads."""

    def __init__(self, sentences: Iterator[SentenceLike], wanted: parser_pb2.ParseOptions | None) -> None:
        self.room = threading.Semaphore(_requests.SENTENCES_AHEAD)
        self.failure: BaseException | None = None
        self._sentences = sentences
        self._wanted = wanted

    def __next__(self) -> parser_pb2.ParseStreamRequest:
        self.room.acquire()
        try:
            return _requests.for_stream(next(self._sentences), self._wanted)
        except StopIteration:
            raise
        except BaseException as error:
            # gRPC would log it and cancel the call, which loses both the exception and the results that are under way.
            self.failure = error
            raise StopIteration from None

    def stop(self) -> None:
        """Lets go of the caller's iterator now, for gRPC keeps the feeder until a garbage collection."""
        self._sentences = iter(())
        self.room.release()
