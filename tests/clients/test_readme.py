"""The README's shell blocks run in order, in one shell. Tiny repositories stand in for the treebanks."""
import re
import unittest

from harness import SAMPLES, run, scratch
from pages import blocks, shell

# The tests of clients/python run the Python blocks.
LANGUAGES = {"sh", "python"}

# Each file is a run of lines of a sample treebank, where its real counterpart keeps its trees.
REPOSITORIES = {
    "https://github.com/mideind/GreynirCorpus": {
        "devset/psd/1.gld": ("deep", 0, 30),
        "testset/psd/2.gld": ("deep", 30, 40),
    },
    "https://github.com/antonkarl/icecorpus": {
        "finished/1908.psd": ("flat", 0, 15),
        "finished/2008.psd": ("flat", 15, 30),
    },
}

# 'dotnet test' is a stage of its own, and is not run again. The demo reuses the build stage's executable.
DOTNET = """
dotnet() {
  case $1 in
    test) ;;
    run) shift; command dotnet run --no-build "$@" ;;
    publish) command dotnet "$@" -p:RunAnalyzers=false ;;
    *) command dotnet "$@" ;;
  esac
}
"""

# Only local repositories can be cloned, so a new URL fails until it has a stand-in.
GIT = """
[user]
name = test
email = test@example.org
[protocol]
allow = never
[protocol "file"]
allow = always
"""


def make_repository(files):
    folder = scratch()
    for name, (standard, start, end) in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        trees = (SAMPLES / f"{standard}.mrg").read_text(encoding="utf-8").splitlines(keepends=True)
        (folder / name).write_text("".join(trees[start:end]), encoding="utf-8")
    return folder


class Readme(unittest.TestCase):
    def test_blocks_are_all_in_languages_that_some_test_runs(self):
        self.assertLessEqual(set(blocks("README.md")), LANGUAGES)

    def test_shell_blocks_draw_trees_and_score_alone_and_together(self):
        home = scratch()
        folders = {url: make_repository(files) for url, files in REPOSITORIES.items()}
        settings = GIT + "".join(f'[url "{folder.as_uri()}"]\ninsteadOf = {url}\n' for url, folder in folders.items())
        (home / ".gitconfig").write_text(settings)
        for folder in folders.values():
            run("sh", "-c", "git init && git add . && git commit -m trees", cwd=folder, HOME=str(home))

        printed = shell(DOTNET + "".join(blocks("README.md")["sh"]), home)

        self.assertIn("flat:", printed)
        self.assertEqual(2, len(re.findall(r"(?m)^-- All --", printed)), printed)
