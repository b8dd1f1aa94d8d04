"""Runs `codecode up` for the length of a `with` block."""
import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator
from typing import IO

from ._client import Client
from ._connection import FilePath
from ._errors import ServerProcessError

_TOKEN_VARIABLE = "CODECODE_TOKEN"
_STOP_SECONDS = 30
_LOG_BYTES = 8192
# The system closes this program's input however its parent ends, even where no 'finally' runs.
_GUARD = "import os, signal, sys; sys.stdin.read(); os.kill(int(sys.argv[1]), signal.SIGTERM)"


@contextlib.contextmanager
def up(
    *models: FilePath, consensus: FilePath | Iterable[FilePath] = (), listen: str = "127.0.0.1:0",
    flags: Iterable[FilePath] = (), token: str | None = None, tls_ca: FilePath | None = None,
    executable: FilePath = "codecode", timeout: float = 120,
) -> Iterator[Client]:
    """Starts a server for each model, yields a client of the first, and stops them all when the block ends.

    Raises `ServerProcessError`, with their standard error, if the servers do not start or if they fail within the block.

    Args:
        models: Model files. The first leads.
        consensus: A profile, or several.
        listen: The lead's address. The default is any free loopback port.
        flags: Further arguments of `codecode up`, such as `["--threads", "2"]`.
        token: The token for the servers to demand and the client to send. The default is $CODECODE_TOKEN.
        tls_ca: The authorities for the client to trust, where `flags` turn on TLS.
        executable: The `codecode` program, as a path or a name on PATH.
        timeout: The seconds that the start may take.
    """
    if isinstance(flags, str):
        raise TypeError("flags must be a list of arguments, not one string")
    profiles = [consensus] if isinstance(consensus, (str, os.PathLike)) else consensus
    command = [_find(executable), "up", "--listen", listen, *_each("--model", models), *_each("--consensus", profiles)]
    token = token or os.environ.get(_TOKEN_VARIABLE, "").strip() or None
    environment = {**os.environ, _TOKEN_VARIABLE: token} if token else None
    with tempfile.TemporaryFile() as log, _running([*command, *map(str, flags)], environment, log) as process:
        url = _await_url(process, timeout, log)
        try:
            with Client(url, token=token, tls_ca=tls_ca) as client:
                yield client
        finally:
            if process.poll():
                raise _failure(f"ended with status {process.returncode}", log)


def _find(executable: FilePath) -> str:
    found = shutil.which(os.fspath(executable))
    if found is None:
        raise ServerProcessError(f"cannot find the program '{executable}': put codecode on PATH, or pass its path as executable=")
    return found


def _each(flag: str, paths: Iterable[FilePath]) -> list[str]:
    """An absolute path cannot be taken for an option."""
    return [argument for path in paths for argument in (flag, os.path.abspath(path))]


@contextlib.contextmanager
def _running(command: list[str], environment: dict[str, str] | None, log: IO[bytes]) -> Iterator["subprocess.Popen[bytes]"]:
    with contextlib.ExitStack() as stack:
        # In a session of their own, the servers outlast a Ctrl+C that the caller handles.
        process = stack.enter_context(subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, env=environment, start_new_session=True))
        stack.callback(_stop, process)
        guard = stack.enter_context(subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _GUARD, str(process.pid)],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True))
        stack.callback(guard.wait)
        stack.callback(guard.kill)
        yield process


def _await_url(process: "subprocess.Popen[bytes]", timeout: float, log: IO[bytes]) -> str:
    assert process.stdout is not None
    late = threading.Event()

    def give_up() -> None:
        late.set()
        _kill(process)

    timer = threading.Timer(timeout, give_up)
    timer.start()
    try:
        url = process.stdout.readline().decode(errors="replace").strip()
    finally:
        timer.cancel()
    if late.is_set():
        raise _failure(f"was not ready after {timeout:g} seconds", log)
    if not url.startswith(("http://", "https://")):
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_STOP_SECONDS)
        raise _failure(f"did not start (status {process.returncode})", log)
    return url


def _stop(process: "subprocess.Popen[bytes]") -> None:
    process.terminate()
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_STOP_SECONDS)
    finally:
        _kill(process)


def _kill(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        process.kill()
    elif process.poll() is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def _failure(what: str, log: IO[bytes]) -> ServerProcessError:
    log.seek(max(0, log.seek(0, os.SEEK_END) - _LOG_BYTES))
    return ServerProcessError(f"codecode up {what}\n{log.read().decode(errors='replace')}".strip())
