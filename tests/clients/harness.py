"""Processes for the tests. The executable is $CODECODE or that of the last 'dotnet build'."""
import atexit
import functools
import os
import select
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "src/CoDecode.Cli/Samples"
CODECODE = os.environ.get("CODECODE", ROOT / "artifacts/bin/CoDecode.Cli/debug/codecode")
TIMEOUT = 900
# The user's own CODECODE_ settings would reconfigure the servers.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("CODECODE_")}


def scratch():
    """A new folder outside the checkout, which lasts until the tests end."""
    folder = Path(tempfile.mkdtemp(prefix="codecode-clients-"))
    atexit.register(shutil.rmtree, folder)
    return folder


def run(*command, cwd=ROOT, **variables):
    """Returns the standard output of a command that must succeed."""
    # Files, since a build server that outlives its command would hold a pipe open.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        status = subprocess.call(command, cwd=cwd, env=ENVIRONMENT | variables, stdin=subprocess.DEVNULL, stdout=output,
                                 stderr=messages, timeout=TIMEOUT)
        output.seek(0)
        messages.seek(0)
        printed, said = output.read().decode(), messages.read().decode()
    if status:
        raise AssertionError(f"{command} ended with status {status}:\n{printed}{said}")
    return printed


@functools.cache
def model(standard):
    """A member of a sample treebank, trained just enough to give varied trees."""
    path = scratch() / f"{standard}.model"
    run(CODECODE, "train", "--treebank", SAMPLES / f"{standard}.mrg", "--size", "small", "--epochs", "8", "--out", path)
    return path


def serve(standard, *options):
    """Starts a server that lasts until the tests end, and returns its URL."""
    log = scratch() / "log"
    with log.open("w") as messages:
        process = subprocess.Popen([CODECODE, "serve", "--listen", "127.0.0.1:0", "--model", model(standard), *options],
                                   env=ENVIRONMENT, stdout=subprocess.PIPE, stderr=messages, encoding="utf-8")
    atexit.register(lambda: (process.kill(), process.communicate()))
    if select.select([process.stdout], [], [], TIMEOUT)[0] and (url := process.stdout.readline().strip()):
        return url
    raise AssertionError(f"the {standard} server did not start: {log.read_text()}")


@functools.cache
def lead():
    """The URL of the deep member, with the flat one as its peer. The peer is never given up on a busy machine."""
    return serve("deep", "--peer", serve("flat"), "--peer-timeout", "120")
