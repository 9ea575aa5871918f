"""Usage: gallery.py PANEL... Visits each screen of the gallery, from its ELF for the STM32F103."""
import json
import os
import subprocess
import sys
from pathlib import Path

BUILD, SCRATCH = os.environ["BUILD"], Path(os.environ["SCRATCH"])
SCREENS = 7
LONGEST_RUN_NS = 1_000_000
STEP_MS = 450


def run(panel, steps):
    script = SCRATCH / "script"
    script.write_text("".join(f"+{STEP_MS}ms {step}\n" for step in [*steps, 'expect debug ""', "stop"]))
    subprocess.run([f"{BUILD}/tools/upanel-run", f"{BUILD}/tests/images/gallery/{panel}/stm32f103/firmware.elf",
                    "--headless", "--script", script, "--stats", SCRATCH / "stats.json"], check=True)
    tasks = json.loads((SCRATCH / "stats.json").read_text())["tasks"]
    longest = max(task["longest_run_ns"] for task in tasks)
    print(f"{panel}: the longest run of a task took {longest // 1000} us")
    assert longest < LONGEST_RUN_NS


def picture(name):
    return f"pixels {SCRATCH}/{name}.png"


def read(name):
    return (SCRATCH / f"{name}.png").read_bytes()


for panel in sys.argv[1:]:
    steps = [*['expect debug ""'] * 2, picture("home")]  # a large panel takes a second to start
    for screen in range(SCREENS):  # up leads to the title, and so back
        steps += ["key select", picture(screen), "key up", "key select", "key down"]
    run(panel, [*steps[:-1], *["key up"] * (SCREENS - 1), picture("end")])
    assert len({read(name) for name in ["home", *range(SCREENS)]}) == SCREENS + 1
    assert read("end") == read("home")
    if panel == "ili9341-240x320":  # a tap on Settings, and one on its title
        run(panel, ["touch 120 135 for 60ms", picture("tapped"), "touch 20 15 for 60ms", "key up", "key up",
                    picture("end")])
        assert read("tapped") != read("home") and read("end") == read("home")
