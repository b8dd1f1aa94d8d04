"""Servers that the client's tests share. Each starts at its first use and lasts as long as the tests."""
import atexit
import contextlib
import functools
import socket
import time

import codecode
from support import CODECODE, SAMPLES, TIMEOUT, model, run, scratch, serve

SENTENCES = [line.split() for line in (SAMPLES / "sentences.txt").read_text(encoding="utf-8").splitlines()]
TOKEN = "a-token-for-the-tests"


def _keep(manager):
    stack = contextlib.ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(manager)


@functools.cache
def pair():
    """A client of 'deep', with 'flat' as its peer."""
    return _keep(codecode.up(model("deep"), model("flat"), executable=CODECODE, timeout=TIMEOUT))


@functools.cache
def narrow():
    """The URL of a server that allows one call at a time."""
    return _keep(serve("--model", model("deep"), "--max-streams", "1")).url


@functools.cache
def certificates():
    """A folder with ca.crt, the tls.crt and tls.key that it signed, and an unrelated other.crt."""
    folder = scratch()
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split()
    for name in ("ca", "other"):
        run(*request, "-subj", f"/CN={name}", "-keyout", f"{name}.key", "-out", f"{name}.crt", cwd=folder)
    run(*request, *"-subj /CN=member -keyout tls.key -out tls.crt -CA ca.crt -CAkey ca.key".split(),
        "-addext", "basicConstraints=CA:FALSE", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1", cwd=folder)
    return folder


@functools.cache
def guarded():
    """A client of a server that speaks TLS and demands TOKEN."""
    folder = certificates()
    flags = ["--tls-cert", folder / "tls.crt", "--tls-key", folder / "tls.key"]
    return _keep(codecode.up(
        model("deep"), flags=flags, token=TOKEN, tls_ca=folder / "ca.crt", executable=CODECODE, timeout=TIMEOUT))


@contextlib.contextmanager
def dead_end(listening=False):
    """Yields a socket and its URL. It refuses connections or, if it is listening, never answers them."""
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if listening:
            port.listen()
        yield port, f"http://127.0.0.1:{port.getsockname()[1]}"


def wait_until(condition):
    """For a change in another process, which gives no signal."""
    deadline = time.monotonic() + TIMEOUT
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"still false: {condition}")
        time.sleep(0.02)


def has_room(url):
    with codecode.Client(url) as client:
        try:
            return client.parse("Dogs bark.", timeout=TIMEOUT).ok
        except codecode.LimitError:
            return False


def words(result):
    return [token.word for token in result.tokens]
