"""The executable under test, from $CODECODE or the last 'dotnet build', and two small models that it trains once."""
import atexit
import contextlib
import functools
import os
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE.parents[1]
SAMPLES = ROOT / "src/CoDecode.Cli/Samples"
CODECODE = Path(os.environ.get("CODECODE", ROOT / "artifacts/bin/CoDecode.Cli/debug/codecode")).absolute()
TIMEOUT = 180


def environment(**changes):
    """For a child that is to import this checkout's package and find codecode on PATH."""
    path = f"{CODECODE.parent}{os.pathsep}{os.environ['PATH']}"
    return {**os.environ, "PATH": path, "PYTHONPATH": str(PACKAGE / "src"), **changes}


def run(*command, **options):
    """Returns a program's standard output, or fails with all that it printed."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT, **options)
    if done.returncode:
        raise AssertionError(f"{command[0]} ended with status {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def scratch():
    """A new folder that lasts as long as the tests."""
    folder = tempfile.mkdtemp(prefix="codecode-test-")
    atexit.register(shutil.rmtree, folder)
    return Path(folder)


@functools.cache
def model(name):
    """The path of the member 'deep' or 'flat', trained on the sample treebank of that name."""
    path = scratch() / f"{name}.model"
    run(CODECODE, "train", "--treebank", SAMPLES / f"{name}.mrg", "--size", "small", "--epochs", "12", "--threads", "1",
        "--out", path)
    return path


@contextlib.contextmanager
def serve(*flags):
    """Runs 'codecode serve' on a free port, and yields its process with the attribute 'url'."""
    command = [CODECODE, "serve", "--listen", "127.0.0.1:0", *flags]
    with tempfile.TemporaryFile("w+") as log, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True) as server:
        watchdog = threading.Timer(TIMEOUT, server.kill)
        try:
            watchdog.start()
            server.url = server.stdout.readline().strip()
            watchdog.cancel()
            if not server.url:
                log.seek(0)
                raise AssertionError(f"the server did not start:\n{log.read()}")
            yield server
        finally:
            watchdog.cancel()
            server.kill()
