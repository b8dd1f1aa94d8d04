"""What can be checked of the image without building it."""
import re
import unittest
from xml.etree import ElementTree

import yaml

from tools import CHART, ROOT, Release


def build_inputs(project):
    """The project, and every path outside its folder that it or its references include."""
    yield project
    for item in ElementTree.parse(project).iter():
        for include in item.get("Include", "").split(";"):
            path = (project.parent / include).resolve()
            if item.tag == "ProjectReference":
                yield from build_inputs(path)
            elif include.startswith(".."):
                yield path


class ImageTests(unittest.TestCase):
    dockerfile = (ROOT / "Dockerfile").read_text()

    def test_build_context_holds_all_that_the_executable_is_built_from(self):
        admitted = [ROOT / line[1:] for line in (ROOT / ".dockerignore").read_text().splitlines() if line.startswith("!")]
        (project,) = (ROOT / re.search(r"dotnet publish (\S+)", self.dockerfile)[1]).glob("*.csproj")
        needed = {*build_inputs(project), *ROOT.glob("Directory.*"), ROOT / "global.json"}
        self.assertEqual([], [path for path in needed if not any(map(path.is_relative_to, admitted))])

    def test_user_and_ports_agree_with_the_chart(self):
        release = Release("insecure")
        ports = " ".join(str(port["containerPort"]) for port in release.container("deep")["ports"])
        self.assertIn(f"\nUSER {release.pod('deep')['spec']['securityContext']['runAsUser']}\n", self.dockerfile)
        self.assertIn(f"\nEXPOSE {ports}\n", self.dockerfile)

    def test_default_tag_is_the_version_of_the_executable(self):
        version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
        self.assertEqual(version, yaml.safe_load((CHART / "Chart.yaml").read_text())["appVersion"])
