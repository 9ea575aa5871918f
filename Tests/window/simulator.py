"""A running simulator, for the tests of the window and the web page."""
import os
import re
import signal
import subprocess
import threading
import time

PATIENCE = 120  # seconds; only a failing test waits this long
LIT, UNLIT = (250, 240, 10), (120, 20, 60)  # the fixture's colours


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.03)
    return result


class Simulator:
    def __init__(self, program, *options, environment=None, folder=None):
        self.lines = []
        self.process = subprocess.Popen(
            [os.path.abspath(program), *options], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            errors="replace", env={**os.environ, **(environment or {})}, cwd=folder or os.environ["SCRATCH"])
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()

    def read(self):
        with self.process.stdout as output:
            for line in output:
                self.lines.append(line.strip())

    def expect(self, pattern, since=0):
        """Waits for a line of output from line `since` on, and returns the match."""
        def find():
            running = self.reader.is_alive()
            match = next(filter(None, (re.search(pattern, line) for line in self.lines[since:])), None)
            assert match or running, f"it ended without {pattern!r}: {self.messages()}"
            return match
        return wait_for(find, repr(pattern))

    def expect_running(self):
        self.expect("^tick$", len(self.lines) + 1)

    def messages(self):
        return "\n".join(line for line in self.lines if line != "tick")

    def stop(self):
        """Interrupts it, and checks that the run was faultless."""
        self.process.send_signal(signal.SIGINT)
        try:
            status = self.process.wait(PATIENCE)
        finally:
            self.process.kill()
        self.reader.join()
        assert status == 0 and "fault:" not in self.messages(), f"status {status}: {self.messages()}"
