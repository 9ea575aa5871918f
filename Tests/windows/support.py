"""What the tests for Windows share. Each test runs in an empty folder whose name is awkward there."""
import contextlib
import os
import re
import subprocess
import threading
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["BUILD"])
SCRATCH = Path(os.environ["SCRATCH"])
PATIENCE = int(os.environ.get("UPANEL_PATIENCE", 300))  # seconds; only a failing test waits this long


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


class Case(unittest.TestCase):
    def setUp(self):
        folder = SCRATCH / f"{self.id().split('.')[-1]} größe 画"
        folder.mkdir()
        os.chdir(folder)

    def call(self, command, *words, status=0, says="", given=b""):
        """Returns the standard output."""
        done = subprocess.run([*command, *map(str, words)], input=given, capture_output=True, timeout=PATIENCE)
        messages = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, f"{command} {words}\n{messages}")
        self.assertIn(says, messages)
        return done.stdout

    def launch(self, command, *words):
        process = self.enterContext(subprocess.Popen([*command, *map(str, words)], stdin=subprocess.PIPE,
                                                     stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        alarm = threading.Timer(PATIENCE, process.kill)
        alarm.start()
        self.addCleanup(lambda: (alarm.cancel(), process.kill()))
        return process

    @contextlib.contextmanager
    def serving(self, command, *words):
        """A simulator on a free TCP port, whose number this gives. Ctrl-C ends it."""
        process = self.launch(command, "--headless", "--tcp", 0, *words)
        line = process.stderr.readline()
        self.assertRegex(line, rb"^The serial port is 127\.0\.0\.1:\d+\n")
        yield int(re.search(rb":(\d+)", line)[1])
        process.send_signal(2)
        self.assertEqual(process.wait(), 0, process.stderr.read())
