import os
import shutil
import signal
import subprocess
import sys
import unittest

import codecode
from servers import wait_until
from support import CODECODE, SAMPLES, TIMEOUT, environment, model, run, scratch


class UpTests(unittest.TestCase):
    def setUp(self):
        # The folder's name marks this test's processes.
        self.folder = scratch() / "my models"
        self.folder.mkdir()
        self.models = [shutil.copy(model(name), self.folder) for name in ("deep", "flat")]

    def up(self, *models, **options):
        return codecode.up(*models, **{"executable": CODECODE, "timeout": TIMEOUT, **options})

    def processes(self):
        """The id and command line of each process that was given one of this test's files."""
        lines = run("ps", "-A", "-ww", "-o", "pid=,args=").splitlines()
        return {int(line.split()[0]): line for line in lines if str(self.folder) in line}

    def test_up_block_that_raises_leaves_no_process(self):
        with self.assertRaises(KeyError), self.up(*self.models, token="secret") as client:
            self.assertTrue(client.parse("Dogs bark.", require_all_peers=True, timeout=TIMEOUT).ok)
            self.assertEqual(len(self.processes()), 3)
            self.assertNotIn("secret", str(self.processes()))
            raise KeyError
        self.assertEqual(self.processes(), {})

    def test_up_missing_model_reports_standard_error(self):
        with self.assertRaisesRegex(codecode.ServerProcessError, r"(?s)status 1.*absent\.model"):
            self.up(self.folder / "absent.model", self.models[1]).__enter__()
        self.assertEqual(self.processes(), {})

    def test_up_passes_on_its_profile(self):
        with self.assertRaisesRegex(codecode.ServerProcessError, r"sentences\.txt"):
            self.up(*self.models, consensus=SAMPLES / "sentences.txt").__enter__()

    def test_up_missing_executable_says_what_to_do(self):
        with self.assertRaisesRegex(codecode.ServerProcessError, "PATH"):
            self.up(*self.models, executable=self.folder / "codecode").__enter__()

    def test_up_start_that_hangs_is_given_up(self):
        os.mkfifo(self.folder / "endless.model")
        with self.assertRaisesRegex(codecode.ServerProcessError, "not ready after 0.5 seconds"):
            self.up(self.folder / "endless.model", timeout=0.5).__enter__()
        wait_until(lambda: not self.processes())

    def test_up_server_that_dies_is_reported_at_the_end(self):
        with self.assertRaisesRegex(codecode.ServerProcessError, r"deep\.model ended with status"), self.up(self.models[0]):
            (server,) = (pid for pid, line in self.processes().items() if " serve " in line)
            os.kill(server, signal.SIGKILL)
            wait_until(lambda: not self.processes())

    def test_up_killed_python_leaves_no_process(self):
        program = "import codecode, sys\nwith codecode.up('deep.model'):\n print('ready', flush=True); sys.stdin.read()"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([sys.executable, "-c", program], cwd=self.folder, env=environment(), **pipes) as python:
            self.assertEqual(python.stdout.readline(), b"ready\n")
            self.assertEqual(len(self.processes()), 2)
            python.kill()
        wait_until(lambda: not self.processes())
