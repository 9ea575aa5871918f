"""Usage: tour.py SIMULATOR. colour_demo's whole tour breaks no rule, loses no command, and comes round again."""
import json
import os
import subprocess
import sys
from pathlib import Path

scratch = Path(os.environ["SCRATCH"])
moments = range(1, 54)  # half seconds
script = scratch / "tour.txt"
script.write_text("".join(f"{moment * 500}ms pixels {scratch}/{moment}.png\n" for moment in moments))
subprocess.run([sys.argv[1], "--headless", "--run-for", "27s", "--script", script, "--stats", scratch / "stats.json"],
               check=True)

stats = json.loads((scratch / "stats.json").read_text())
assert stats["violations"] == 0, stats
assert all(task["refused"] == 0 for task in stats["tasks"]), stats

pictures = [(scratch / f"{moment}.png").read_bytes() for moment in moments]
assert len(set(pictures)) >= 15, "the scenes do not move"
test_card = pictures[9]
assert test_card not in pictures[16:30] and test_card in pictures[36:], "the test card does not come round again"
