"""Makes seeded wrong changes to the kernel and the display library, one at a time in a copy of the tree, and counts how
many of them the quick tests catch. It fails below 85 in 100."""

import argparse
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

from mutants import Mutant, shuffled

KERNEL = ["kernel-model", "kernel", "parameters"]
MONO = ["glcd-ks0108", "glcd-t6963c", "glcd-turned-1", "bus-i2c", "shared-mono"]
CHARACTER = ["lcd-20x4", "bus-backpack"]
COLOUR = ["colour-ssd1329-128x96", "colour-st7735-128x160", "bus-16-bit", "bus-9-bit", "bus-no-select"]

# The tests of 'make test' that bear on each folder, the likeliest first.
TESTS = {"uTaskerCore": [*KERNEL, "glcd-ks0108"], "uGLCDLIB/task": ["kernel", *MONO, *CHARACTER, *COLOUR[:2], "bmp"],
         "uGLCDLIB/mono": [*MONO, COLOUR[0]], "uGLCDLIB/buses": [*MONO, *CHARACTER, *COLOUR, "bus-sync", "bus-no-read"]}
PASS_MARK = 0.85
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "UPANEL_TEST_SUMMARY")}


def make(target: str, patience: float) -> bool:
    """False too when it does not end in time."""
    with subprocess.Popen(["make", target], env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                          start_new_session=True) as process:
        try:
            return process.wait(patience) == 0
        except subprocess.TimeoutExpired:
            subprocess.run(["pkill", f"-{signal.SIGKILL:d}", "-s", str(process.pid)], check=False)
            return False


def program_of(test: str) -> Path:
    return Path("build/tests", test, "test")


class Trial:
    def __init__(self) -> None:
        """Builds and times each test as it is."""
        self.seconds: dict[str, float] = {}
        self.originals: dict[str, bytes] = {}
        for test in sorted({test for tests in TESTS.values() for test in tests}):
            make(str(program_of(test)), 3600)
            started = time.monotonic()
            if not make(f"t-{test}", 3600):
                sys.exit(f"{test} fails with no mutant")
            self.seconds[test] = time.monotonic() - started
            self.originals[test] = program_of(test).read_bytes()

    def first_to_fail(self, tests: list[str]) -> str | None:
        """A test's name, "" when all pass, or None when the mutant does not compile."""
        for test in tests:
            if not make(str(program_of(test)), 3600):
                return None
            has_mutant = program_of(test).read_bytes() != self.originals[test]
            if has_mutant and not make(f"t-{test}", 10 + 4 * self.seconds[test]):
                return test
        return ""

    def catcher_of(self, mutant: Mutant) -> str | None:
        source = mutant.path.read_text(encoding="utf-8")
        mutant.path.write_text(mutant.applied_to(source), encoding="utf-8")
        try:
            return self.first_to_fail(TESTS[mutant.path.parent.as_posix()])
        finally:
            mutant.path.write_text(source, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the copy goes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100)
    options = parser.parse_args()
    harmless = Path(__file__).with_name("harmless.txt").read_text(encoding="utf-8").splitlines()
    shutil.copytree(".", options.folder, ignore=shutil.ignore_patterns(".git", "build*"), dirs_exist_ok=True)
    os.chdir(options.folder)

    trial = Trial()
    caught = tried = 0
    for mutant in shuffled([path for folder in TESTS for path in sorted(Path(folder).glob("*.c"))], options.seed):
        if tried == options.count:
            break
        catcher = trial.catcher_of(mutant)
        if catcher is not None:
            tried += 1
            caught += catcher != ""
            verdict = catcher or ("harmless" if str(mutant) in harmless else "SURVIVED")
            print(f"{verdict:22} line {mutant.number:3} of {mutant}", flush=True)
    print(f"{caught} of {tried} mutants were caught")
    return 0 if caught >= PASS_MARK * tried else 1


if __name__ == "__main__":
    sys.exit(main())
