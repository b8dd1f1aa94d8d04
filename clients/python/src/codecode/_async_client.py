"""The asyncio client."""
import asyncio
import contextlib
from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator, Iterable, Iterator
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


class AsyncClient:
    """`Client` for asyncio, with the same arguments and methods. It belongs to the event loop of its first call."""

    def __init__(
        self, url: str = DEFAULT_URL, *, token: str | None = None, tls_ca: FilePath | None = None,
        allow_cleartext_token: bool = False,
    ) -> None:
        self._connection = Connection(url, token, tls_ca, allow_cleartext_token)
        self._url = url
        self._loop: asyncio.AbstractEventLoop | None = None
        self._channel: Any = None
        self._stub: Any = None
        self._closed = False

    @property
    def url(self) -> str:
        """The server's address."""
        return self._url

    async def parse(
        self, sentence: SentenceLike, *, k_best: int = 1, members: Members = None, explain: bool = False,
        require_all_peers: bool = False, timeout: float | None = None,
    ) -> Result:
        """Parses one sentence, as `Client.parse` does."""
        request = _requests.for_sentence(sentence, _requests.options(k_best, members, explain, require_all_peers))
        return Result((await self._call(self._connect().Parse, request, timeout)).results[0])

    async def parse_text(
        self, text: str, *, k_best: int = 1, members: Members = None, explain: bool = False,
        require_all_peers: bool = False, timeout: float | None = None,
    ) -> list[Result]:
        """Splits a text into sentences and parses them, as `Client.parse_text` does."""
        request = _requests.for_text(text, _requests.options(k_best, members, explain, require_all_peers))
        return list(map(Result, (await self._call(self._connect().Parse, request, timeout)).results))

    def parse_stream(
        self, sentences: Iterable[SentenceLike] | AsyncIterable[SentenceLike], *, k_best: int = 1, members: Members = None,
        explain: bool = False, require_all_peers: bool = False, timeout: float | None = None,
    ) -> AsyncGenerator[Result, None]:
        """As `Client.parse_stream`, but a task reads the iterable. One that waits for its items should be asynchronous."""
        _requests.require_many(sentences)
        source = aiter(sentences) if isinstance(sentences, AsyncIterable) else _asynchronous(iter(sentences))
        return self._stream(source, _requests.options(k_best, members, explain, require_all_peers), timeout)

    async def tokenize(self, text: str, *, timeout: float | None = None) -> list[list[Token]]:
        """Splits a text into sentences and words as the lead's treebank does."""
        return read_sentences(await self._call(self._connect().Tokenize, _requests.for_tokens(text), timeout))

    async def describe(self, *, allow_missing_peers: bool = False, timeout: float | None = None) -> Description:
        """Lists the members and limits, as `Client.describe` does."""
        request = parser_pb2.DescribeRequest(allow_missing_peers=allow_missing_peers)
        return read_description(await self._call(self._connect().Describe, request, timeout))

    async def close(self) -> None:
        """Closes the connection and cancels the calls in progress."""
        self._closed = True
        if self._channel is not None:
            await self._channel.close()

    async def __aenter__(self) -> "AsyncClient":
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    def _connect(self) -> Any:
        """A channel is tied to the loop that makes it, and a client may be made before any loop runs."""
        if self._closed:
            raise ValueError("the client is closed")
        if self._loop is None:
            self._loop = asyncio.get_running_loop()
            self._channel = self._connection.open(grpc.aio)
            self._stub = ParserServiceStub(self._channel)  # type: ignore[no-untyped-call]
        elif self._loop is not asyncio.get_running_loop():
            raise RuntimeError("this AsyncClient belongs to another event loop: make one for each loop")
        return self._stub

    async def _call(self, method: Any, request: object, timeout: float | None) -> Any:
        with translated(self._url):
            return await method(request, timeout=timeout, metadata=self._connection.metadata)

    async def _stream(
        self, sentences: AsyncIterator[SentenceLike], wanted: parser_pb2.ParseOptions | None, timeout: float | None,
    ) -> AsyncGenerator[Result, None]:
        call = self._connect().ParseStream(timeout=timeout, metadata=self._connection.metadata)
        room = asyncio.Semaphore(_requests.SENTENCES_AHEAD - 1)
        sending = asyncio.create_task(_send(call, sentences, wanted, room))
        try:
            with translated(self._url):
                while (response := await call.read()) is not grpc.aio.EOF:
                    room.release()
                    yield Result(response.result)
            if (failure := await sending) is not None:
                raise failure
        finally:
            sending.cancel()
            call.cancel()


async def _asynchronous(sentences: Iterator[SentenceLike]) -> AsyncIterator[SentenceLike]:
    for sentence in sentences:
        yield sentence


async def _send(
    call: Any, sentences: AsyncIterator[SentenceLike], wanted: parser_pb2.ParseOptions | None, room: asyncio.Semaphore,
) -> Exception | None:
    """Returns the failure, if any. Where the call itself broke, the reading side reports the cause first."""
    failure = None
    try:
        async for sentence in sentences:
            await call.write(_requests.for_stream(sentence, wanted))
            await room.acquire()
    except Exception as error:
        failure = error
    with contextlib.suppress(grpc.RpcError, grpc.aio.BaseError, asyncio.InvalidStateError):
        await call.done_writing()
    return failure
