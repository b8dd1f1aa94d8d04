"""The user's function, with the names that it uses and the care that it is called with."""
import contextlib
import hashlib
import json
import logging
import math
import os
import threading
import traceback
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from ..v1 import member_pb2, roster_pb2
from . import _answers, _security, _wire
from ._constraints import Constraints
from ._follower import Parser
from ._inventory import Inventory, Treebank
from ._opinion import Opinion
from ._security import File
from ._server import MemberServer, run_until_signalled

_log = logging.getLogger(__package__)

_KIND = "foreign"
_ADDRESS = "127.0.0.1:50052"


class Member:
    """A parser that can follow a CoDecode server. Make one with from_trees or from_spans."""

    def __init__(
            self, call: Callable[[list[str]], Any], interpret: Callable[[Any, int, Constraints], Opinion | None],
            inventory: Inventory, name: str, settings: list[object], thread_safe: bool) -> None:
        if not name:
            raise ValueError("a member needs a name")
        self._call = call
        self._interpret = interpret
        self._lock: contextlib.AbstractContextManager[Any] = threading.Lock()
        if thread_safe:
            self._lock = contextlib.nullcontext()
        identity = json.dumps([name, settings, list(inventory.chains), list(inventory.tags), list(inventory.features)])
        description = roster_pb2.Member(
            name=name, kind=_KIND, fingerprint=hashlib.sha256(identity.encode()).hexdigest()[:16],
            labels=list(inventory.labels), tags=list(inventory.tags), features=list(inventory.features),
            chains=[roster_pb2.LabelChain(labels=[inventory.labels[label] for label in chain]) for chain in inventory.chains])
        self._parser = Parser(description, inventory, self._consider)

    @classmethod
    def from_trees(
            cls, parse: Callable[[list[str]], object], *, name: str, treebank: Treebank | None = None,
            labels: Iterable[str] = (), tags: Iterable[str] = (), temperature: float = 1, version: str = "",
            keep_function_tags: bool = False, thread_safe: bool = False) -> "Member":
        """A member of a function from words to (tree, log score) pairs. A tree is a bracket string or an NLTK tree.

        Trees are weighed by exp(score / temperature). The names come from the treebank (files or trees) and the lists.
        Change the version whenever the parser changes, so that profiles tuned for the old one are refused.
        """
        if not 0 < temperature < math.inf:
            raise ValueError(f"the temperature must be above 0, not {temperature}")
        return cls(
            lambda words: _answers.list_trees(parse(words)),
            partial(_answers.from_trees, temperature=temperature, keep_function_tags=keep_function_tags),
            Inventory(treebank, labels, tags, keep_function_tags), name, ["trees", str(version), float(temperature)], thread_safe)

    @classmethod
    def from_spans(
            cls, score: Callable[[list[str]], object], *, name: str, treebank: Treebank | None = None,
            labels: Iterable[str] = (), tags: Iterable[str] = (), version: str = "",
            keep_function_tags: bool = False, thread_safe: bool = False) -> "Member":
        """A member of a function from words to {(start, end, label): probability}, or to that and a tag for each word.

        A tuple of labels, outermost first, is a unary chain. The other arguments are those of from_trees.
        """
        return cls(
            score, partial(_answers.from_spans, keep_function_tags=keep_function_tags),
            Inventory(treebank, labels, tags, keep_function_tags), name, ["spans", str(version)], thread_safe)

    @property
    def fingerprint(self) -> str:
        """What profiles know the member by: a hash of its name, version, temperature and declared names."""
        return self._parser.description.fingerprint

    def start(
            self, listen: str = _ADDRESS, *, tls_cert: File | None = None, tls_key: File | None = None,
            tls_ca: File | None = None, token: str | None = None, insecure: bool = False) -> MemberServer:
        """Serves in the background. Beyond loopback it needs TLS and a token (by default $CODECODE_TOKEN), or insecure=True."""
        token = os.environ.get("CODECODE_TOKEN") if token is None else token
        tls = _security.read_tls(tls_cert, tls_key, tls_ca)
        host, port = _security.host_to_bind(listen, tls is not None and token is not None, insecure)
        return MemberServer(self._parser, host, port, tls, None if token is None else _security.Token(token))

    def serve(
            self, listen: str = _ADDRESS, *, tls_cert: File | None = None, tls_key: File | None = None,
            tls_ca: File | None = None, token: str | None = None, insecure: bool = False) -> None:
        """As start, but prints the URL and returns only after SIGTERM or Ctrl+C. Call it from the main thread."""
        if threading.current_thread() is not threading.main_thread():
            raise RuntimeError("serve waits for signals, so it needs the main thread; use start elsewhere")
        run_until_signalled(self.start(listen, tls_cert=tls_cert, tls_key=tls_key, tls_ca=tls_ca, token=token, insecure=insecure))

    def _consider(self, sentence: member_pb2.BatchSentence) -> Opinion | None:
        """None is an abstention. An exception's message may quote the sentence, so only the debug level logs it."""
        words = len(sentence.words)
        try:
            with self._lock:
                answer = self._call(list(sentence.words))
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            _log.warning(
                "no advice on a sentence of %d words: %s at %s:%s", words, type(error).__name__, place.filename, place.lineno,
                exc_info=_log.isEnabledFor(logging.DEBUG))
            return None
        try:
            if opinion := self._interpret(answer, words, Constraints(sentence, self._parser.inventory.labels)):
                _wire.check_names(opinion)
            return opinion
        except Exception as error:
            _log.warning("no advice on a sentence of %d words: the function's answer is unusable: %s", words, error)
            return None
