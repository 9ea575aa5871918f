"""Usage: on_target.py PROGRAM ELF GROUP... The host's test program passes those groups and saves the pictures of the
sequence, which it has checked against the reference. The ELF must show the same ones, break no rule, and never hold
the processor for a millisecond."""
import json
import os
import subprocess
import sys
from pathlib import Path

PERIOD_MS = 20000

program, elf, *groups = sys.argv[1:]
scratch = Path(os.environ["SCRATCH"])
subprocess.run([program, "sequence", *groups], check=True)
pictures = sorted(scratch.glob("[0-9]*.png"), key=lambda path: int(path.stem))
assert len({picture.read_bytes() for picture in pictures}) > len(pictures) // 8

steps = (f'{(index + 1) * PERIOD_MS - 1}ms expect debug contains "done\\n"\nexpect pixels {picture}\n'
         for index, picture in enumerate(pictures))
(scratch / "script").write_text("".join(steps) + "stop\n")
subprocess.run([Path(os.environ["BUILD"], "tools", "upanel-run"), elf, "--headless", "--script", scratch / "script",
                "--stats", scratch / "stats.json"], check=True)
stats = json.loads((scratch / "stats.json").read_text())
longest_ns = next(task["longest_run_ns"] for task in stats["tasks"] if task["name"] == "LCD")
print(len(pictures), "frames from the ELF; the longest run took", longest_ns // 1000, "us")
assert stats["violations"] == 0, stats
assert longest_ns < 1_000_000
