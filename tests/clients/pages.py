"""Takes the code blocks out of the documentation and runs them as a reader would."""
import functools
import os
import re
import shutil
from pathlib import Path

from harness import ROOT, SAMPLES, lead, run, scratch, serve

FENCE = re.compile(r"^[ >]*(?P<fence>```+|~~~+) *(?P<language>.*)\n(?P<code>(?s:.*?))^[ >]*(?P=fence)", re.MULTILINE)


def blocks(page):
    """The code of a page's fenced blocks, by language."""
    found = {}
    for block in FENCE.finditer((ROOT / page).read_text(encoding="utf-8")):
        found.setdefault(block["language"].strip(), []).append(block["code"])
    return found


def shell(script, home, **variables):
    """Runs shell code from the root of the checkout. Only .NET's own settings and caches stay in the real home."""
    dotnet_home = os.environ.get("DOTNET_CLI_HOME", str(Path.home()))
    prologue = "set -euo pipefail; trap 'jobs -pr | xargs -r kill' EXIT\n"
    # Under 'set -e' alone, a failure on the left of '&&' would pass unnoticed.
    strict = prologue + script.replace(" && ", " || exit; ")
    return run("bash", "-c", strict, HOME=str(home), DOTNET_CLI_HOME=dotnet_home, **variables)


@functools.cache
def reader_folder():
    """The files that the samples name. The certificate is made by the commands that the pages refer to."""
    folder = scratch()
    shutil.copy(SAMPLES / "sentences.txt", folder)
    run("bash", "-ec", blocks("docs/security.md")["sh"][0], cwd=folder)
    return folder


@functools.cache
def _secure_lead():
    folder = reader_folder()
    url = serve("deep", "--tls-cert", folder / "tls.crt", "--tls-key", folder / "tls.key", "--token-file", folder / "token")
    return url.replace("127.0.0.1", "localhost")


def aimed(code):
    """The code with this run's own servers in place of the usual port."""
    servers = {"http://127.0.0.1:50051": lead, "https://localhost:50051": _secure_lead}
    return re.sub(r"https?://[\w.]+:\d+", lambda url: servers[url[0]](), code)
