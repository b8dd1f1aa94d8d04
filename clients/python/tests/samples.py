"""Runs the code blocks of a page of the manual."""
import re
import sys
import textwrap

from support import ROOT, environment, run

FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.DOTALL | re.MULTILINE)


def blocks(page, language=None):
    """The (language, code) of each fenced block of a page such as 'docs/python.md', or of those in one language."""
    found = [(kind, textwrap.dedent(code)) for _, kind, code in FENCE.findall((ROOT / page).read_text(encoding="utf-8"))]
    return [(kind, code) for kind, code in found if language in (None, kind)]


def run_blocks(found, folder, replace=None, **variables):
    """Runs each block in the folder as a program of its own, and returns what each printed.

    A 'text' block is not run: it must be what the block before it printed. 'replace' maps strings of the page, such as a
    server's address, to those of the test, and 'variables' add to the environment.
    """
    printed = []
    for language, code in found:
        for old, new in (replace or {}).items():
            code = code.replace(old, new)
        if language == "text":
            if printed[-1] != code:
                raise AssertionError(f"the page shows\n{code}but its sample printed\n{printed[-1]}")
        else:
            interpreter = {"python": [sys.executable], "sh": ["bash", "-euo", "pipefail"]}[language]
            printed.append(run(*interpreter, "-c", code, cwd=folder, env=environment(**variables)))
    return printed
