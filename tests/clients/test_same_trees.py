"""The three clients' example programs print what the command line prints without any server."""
import sys
import unittest

from harness import CODECODE, ROOT, SAMPLES, lead, model, run, scratch

AWKWARD = [
    "",
    "The dog ( a \U0001D538 one ) saw -LRB- Þórður -RRB- \U0001F600 .",
    "It costs 10\u00a0000\t<b> &  more .",
    "dog " * 301,
]


class SameTrees(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        lines = run(CODECODE, "convert", "--output", "tokens", SAMPLES / "deep.mrg", SAMPLES / "flat.mrg").splitlines()
        lines[100:100] = AWKWARD
        cls.file = scratch() / "sentences.txt"
        cls.file.write_text("\n".join(lines), encoding="utf-8-sig", newline="\r\n")
        cls.expected = run(CODECODE, "parse", "--model", model("deep"), "--model", model("flat"), cls.file).split("\n")[:-1]
        cls.count = len(lines)

    def check(self, *program, **variables):
        # No client may depend on the locale.
        trees = run(*program, lead(), self.file, LC_ALL="C", **variables).split("\n")[:-1]
        self.assertEqual(self.count, len(trees))
        self.assertEqual(self.expected, trees)

    def test_dotnet(self):
        self.check("dotnet", "run", "clients/dotnet/examples/ParseFile.cs")

    def test_java(self):
        self.check("java", "-cp", "clients/java/target/*:clients/java/target/lib/*", "clients/java/examples/ParseFile.java")

    def test_python(self):
        self.check(sys.executable, "clients/python/examples/parse_file.py", PYTHONPATH=str(ROOT / "clients/python/src"))
