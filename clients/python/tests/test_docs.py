"""Runs every block of docs/python.md and every Python block of the README."""
import shutil
import sys
import unittest
import venv

from samples import blocks, run_blocks
from servers import TOKEN, certificates, guarded, pair
from support import CODECODE, PACKAGE, ROOT, SAMPLES, environment, model, run, scratch

PAGE = "docs/python.md"
INSTALLED = """
import importlib.metadata, sys, codecode
print(codecode.__file__.startswith(sys.prefix), codecode.Client(sys.argv[1]).parse("Dogs bark.", timeout=120).ok)
print(importlib.metadata.version("codecode"))
print(*importlib.metadata.files("codecode"))
"""


class PythonSampleTests(unittest.TestCase):
    def run_samples(self, found):
        folder = scratch()
        for file in (model("deep"), model("flat"), SAMPLES / "sentences.txt", certificates() / "ca.crt"):
            shutil.copy(file, folder)
        (folder / "token").write_text(f"{TOKEN}\n")
        for _, code in found:
            self.assertNotIn("Client()", code, "a sample names its server, so that the test can put its own in")
        return run_blocks(found, folder, {"http://127.0.0.1:50051": pair().url, "https://localhost:50051": guarded().url})

    def test_page_samples_print_what_the_page_shows(self):
        printed = self.run_samples([block for block in blocks(PAGE) if block[0] != "sh"])
        self.assertTrue(printed and all(printed))

    def test_readme_samples_print_a_tree(self):
        found = blocks("README.md", "python") or self.skipTest("the README has no Python block")
        self.assertIn("(ROOT (", "".join(self.run_samples(found)))


class ShellSampleTests(unittest.TestCase):
    """The commands run in a copy of the checkout and a new environment, with this machine's libraries and no index."""

    def setUp(self):
        self.wheel, self.git, self.generate = blocks(PAGE, "sh")
        self.checkout, self.venv = scratch(), scratch()
        for folder in (PACKAGE, ROOT / "protos"):
            litter = shutil.ignore_patterns("build", "*.egg-info", "__pycache__", ".mypy_cache")
            shutil.copytree(folder, self.checkout / folder.relative_to(ROOT), ignore=litter)
        for command in ("init", "add .", "-c user.name=test -c user.email=test@example.org commit --no-gpg-sign -m copy"):
            run("git", *command.split(), cwd=self.checkout)
        venv.create(self.venv, system_site_packages=True, symlinks=True)

    def run_shell(self, block):
        # For pip, a false PIP_NO_BUILD_ISOLATION means --no-build-isolation.
        run_blocks([block], self.checkout, PATH=f"{self.venv}/bin:{environment()['PATH']}", PYTHONPATH="", PIP_NO_INDEX="1",
                   PIP_NO_BUILD_ISOLATION="0", PIP_NO_CACHE_DIR="1", PIP_DISABLE_PIP_VERSION_CHECK="1")

    def check_installed(self):
        shutil.rmtree(self.checkout / "clients")
        works, version, files = run(self.venv / "bin/python", "-I", "-c", INSTALLED, pair().url, cwd=self.venv).splitlines()
        self.assertEqual(works, "True True")
        self.assertEqual(version, run(CODECODE, "--version").strip().split("+")[0])
        self.assertLessEqual({"codecode/py.typed", "codecode/v1/parser_pb2.pyi"}, set(files.split()))

    def test_wheel_works_outside_the_checkout(self):
        self.run_shell(self.wheel)
        self.check_installed()

    def test_git_url_works_outside_the_checkout(self):
        self.run_shell(self.git)
        self.check_installed()

    def test_generate_mends_stubs_that_its_check_finds_stale(self):
        with open(self.checkout / "protos/codecode/v1/roster.proto", "a") as proto:
            proto.write("message Later {}\n")
        check = [sys.executable, self.checkout / "clients/python/generate.py", "--check"]
        self.assertRaisesRegex(AssertionError, "out of date: roster_pb2.py", run, *check)
        self.run_shell(self.generate)
        run(*check)
        self.assertIn("class Later", (self.checkout / "clients/python/src/codecode/v1/roster_pb2.pyi").read_text())
