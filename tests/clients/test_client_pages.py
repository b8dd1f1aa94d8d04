"""Every code block of the Java and .NET pages runs against real servers."""
import re
import shlex
import unittest
import zipfile
from xml.etree import ElementTree

from harness import ROOT, run, scratch
from pages import aimed, blocks, reader_folder, shell

TREE = r"(?m)^\(ROOT \("


class DotnetPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.page, cls.readme = blocks("docs/dotnet.md"), blocks("clients/dotnet/CoDecode.Client/README.md")
        cls.home = scratch()
        # The reader's project gets an empty package cache, or an earlier 0.1.0 could stand in for this one.
        (cls.home / "Directory.Build.props").write_text(
            f"<Project><PropertyGroup><RestorePackagesPath>{cls.home}/cache</RestorePackagesPath></PropertyGroup></Project>")
        cls.printed = [shell(aimed(code), cls.home) for code in cls.page["sh"]]

    def test_blocks_are_all_in_languages_that_run_here(self):
        self.assertEqual({"sh", "csharp"}, set(self.page))
        self.assertEqual({"csharp"}, set(self.readme))

    def test_example_prints_trees(self):
        self.assertRegex(self.printed[-1], TREE)

    def test_samples_print_trees_in_a_fresh_project(self):
        project = self.home / "parsing"
        for code in self.page["csharp"] + self.readme["csharp"]:
            with self.subTest(code):
                (project / "Program.cs").write_text(aimed(code), encoding="utf-8")
                printed = run("dotnet", "run", "--no-restore", "--project", project, "-p:RunAnalyzers=false", cwd=reader_folder())
                self.assertRegex(printed, TREE)
        self.assertTrue((self.home / "cache/codecode.protocol").is_dir())

    def test_packages_carry_their_documentation(self):
        for name, files in ("CoDecode.Client", {"README.md"}), ("CoDecode.Protocol", set()):
            (path,) = (self.home / "feed").glob(f"{name}.*.nupkg")
            with zipfile.ZipFile(path) as package:
                self.assertLessEqual(files | {f"lib/net10.0/{name}.xml"}, set(package.namelist()))


class JavaPage(unittest.TestCase):
    """The Debian build stands in for the default one, which needs Maven Central."""

    MAVEN = ROOT / "clients/java/mvn-debian"

    @classmethod
    def setUpClass(cls):
        cls.page = blocks("docs/java.md")
        stand_in = f'mvn() {{ {shlex.quote(str(cls.MAVEN))} --batch-mode "$@"; }}\n'
        cls.printed = [shell(stand_in + aimed(code), scratch()) for code in cls.page["sh"]]

    def test_blocks_are_all_in_languages_that_run_here(self):
        self.assertEqual({"sh", "xml", "java"}, set(self.page))

    def test_example_prints_trees(self):
        self.assertRegex(self.printed[-1], TREE)

    def test_samples_print_trees_in_a_fresh_project(self):
        project = scratch()
        (project / "pom.xml").write_text(self._pom())
        sources = project / "src/main/java"
        sources.mkdir(parents=True)
        names = [re.search(r"public class (\w+)", code)[1] for code in self.page["java"]]
        for name, code in zip(names, self.page["java"]):
            (sources / f"{name}.java").write_text(aimed(code), encoding="utf-8")
        run(self.MAVEN, "--batch-mode", "compile", "dependency:copy-dependencies", cwd=project)
        for name in names:
            with self.subTest(name):
                path = f"{project}/target/classes:{project}/target/dependency/*"
                self.assertRegex(run("java", "-cp", path, name, cwd=reader_folder()), TREE)

    def _pom(self):
        """A project with the page's dependency and the plugin versions that Debian has."""
        plugins = "".join(
            f"<plugin><artifactId>{plugin.findtext('{*}artifactId')}</artifactId>"
            f"<version>{plugin.findtext('{*}version')}</version></plugin>"
            for plugin in ElementTree.parse(ROOT / "clients/java/pom.xml").findall("{*}build/{*}plugins/{*}plugin"))
        return f"""<project>
            <modelVersion>4.0.0</modelVersion><groupId>reader</groupId><artifactId>reader</artifactId><version>1</version>
            <properties><maven.compiler.release>17</maven.compiler.release></properties>
            <dependencies>{"".join(self.page["xml"])}</dependencies>
            <build><plugins>{plugins}</plugins></build>
        </project>"""
