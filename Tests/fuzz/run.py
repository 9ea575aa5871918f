"""Runs one fuzzer on its seeds and regression inputs, for a time or for a fixed number of runs, and prints its figures."""

import argparse
import os
import re
import resource
import shlex
import subprocess
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
import seeds  # noqa: E402

HERE = Path(__file__).parent


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name")
    parser.add_argument("program")
    parser.add_argument("longest_input", type=int)
    parser.add_argument("folder", type=Path, help="keeps the corpus, the log and any finding")
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("--seconds", type=int)
    length.add_argument("--runs", type=int)
    given = parser.parse_args()
    if (given.seconds or given.runs or 0) < 1:
        parser.error("SECONDS is a whole number from 1 up")

    family = given.name.split("-")[0]  # bmp-colour is bmp in another program
    corpus, log = given.folder / "corpus", given.folder / "log"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(getattr(seeds, family)()):
        (corpus / f"seed-{number}").write_bytes(seed)
    command = [given.program, f"-max_len={given.longest_input}", "-timeout=120", "-print_final_stats=1", "-reload=0",
               f"-artifact_prefix={given.folder}/", "-len_control=20",
               *(f"-dict={path}" for path in HERE.glob(f"dictionaries/{family}.dict")),
               *([f"-max_total_time={given.seconds}"] if given.seconds else [f"-runs={given.runs}", "-seed=1"]),
               str(corpus), *map(str, HERE.glob(f"corpus/{family}"))]
    environment = {"ASAN_OPTIONS": "quarantine_size_mb=16:malloc_context_size=4:clear_shadow_mmap_threshold=4000000", "UBSAN_OPTIONS": "print_stacktrace=1",
                   **os.environ, "UPANEL_FUZZER": family}
    started = time.monotonic()
    with log.open("wb") as output:
        status = subprocess.run(command, stdout=output, stderr=output, env=environment, check=False).returncode
    used = resource.getrusage(resource.RUSAGE_CHILDREN)

    text = log.read_text(encoding="utf-8", errors="replace")
    executions, edges = (["0", *re.findall(pattern, text)][-1] for pattern in (r"executed_units: (\d+)", r" cov: (\d+)"))
    if status != 0:
        print(*[line for line in text.splitlines() if not re.match(r"#\d+\t|stat::", line)][-70:], sep="\n")
        for finding in re.findall(r"Test unit written to (.*)", text):
            print(f"To see it again: UPANEL_FUZZER={family} {shlex.join([given.program, finding])}")
    print(f"{given.name}: {time.monotonic() - started:.0f} s, {used.ru_utime + used.ru_stime:.0f} CPU s, "
          f"{executions} executions, {edges} edges, {'nothing found' if status == 0 else 'FAILED'}")
    return int(status != 0)


if __name__ == "__main__":
    sys.exit(main())
