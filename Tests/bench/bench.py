"""Measures what suite.mk has built, prints each figure beside the best peer's, and writes $BUILD/bench.json.

  --check    leaves out the timed figures, and fails where a figure is over a limit or has grown by more than 2%
  --accept   makes the present figures the ones that --check compares with
"""

import json
import os
import resource
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from figures import BUILD, HERE, OUT, Figures, show

ACCEPTED = HERE / "accepted.json"
WORKLOADS = ["fill", "lines", "text", "blit", "frame", "scroll"]
CHANGES = ["digit", "repaint", "frame", "blink"]
ALLOWED_GROWTH = 1.02
LONGEST_RUN_US = 1000
MIPI_WINDOW_BYTES = 11


def output_of(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True, stdout=subprocess.PIPE).stdout


def numbers_from(*command: object) -> dict[str, int]:
    return {name: int(value) for name, value in map(str.split, output_of(*command).splitlines())}


def instructions(image: str) -> dict[str, int]:
    return numbers_from(OUT / "count", OUT / image / "image.bin", OUT / image / "profile.txt")


def drawing() -> Figures:
    figures: Figures = {}
    for layout in "vertical", "horizontal":
        usual, large = instructions(layout), instructions(f"{layout}_x10")
        figures |= {f"{layout}.{name}": count for name, count in usual.items()}
        figures[f"{layout}.worst_growth_at_10x"] = round(max(large[name] / usual[name] for name in WORKLOADS), 2)
    return figures


def kernel() -> Figures:
    crowd = instructions("crowd")
    return {"kernel.round_trip": instructions("pair")["round_trip"], "kernel.round_trip_16": crowd["round_trip"],
            "kernel.round_trip_with_statistics": instructions("statistics")["round_trip"],
            "kernel.tick": crowd["tick"], "kernel.tick_and_sleep": crowd["tick_and_sleep"]}


def sizes() -> Figures:
    figures: Figures = {}
    for name in "kernel", "glcd":
        instructions(f"small_{name}")
        text, data, bss = map(int, output_of("arm-none-eabi-size", OUT / f"small_{name}" / "image.elf").split()[6:9])
        figures |= {f"{name}.flash": text + data, f"{name}.ram": data + bss}
    return figures


def traffic() -> Figures:
    figures: Figures = {}
    for controller in "ks0108", "t6963c", "st7735":
        counted = numbers_from(BUILD / "tests" / f"traffic-{controller}" / "test")
        figures |= {f"{controller}.{name}": counted[name] for name in CHANGES}
    for name in "digit", "frame", "blink":
        dots_sent = (counted[name] - MIPI_WINDOW_BYTES) / 2
        figures[f"st7735.{name}_sent_per_changed_dot"] = round(dots_sent / counted[f"{name}_dots"], 2)
        figures[f"st7735.{name}_overhead_percent"] = round(100 * (dots_sent / (8 * counted[f"{name}_bytes"]) - 1), 1)
    return figures


def strain(image: Path) -> Figures:
    kind, panel = image.name.split("_")
    statistics = image / "stats.json"
    lines = output_of(BUILD / "tools" / "upanel-run", image / "firmware.elf", "--headless", "--run-for", "9s",
                      "--stats", statistics).splitlines()
    if lines[-1:] != ["done"]:
        sys.exit(f"{image} did not get through its jobs")
    display = next(task for task in json.loads(statistics.read_text())["tasks"] if task["name"] == "LCD")
    if display["runs"] == 0:
        sys.exit(f"{image}: no run of the display task was seen")
    figures: Figures = {f"longest_run_us.{panel}.{kind}": -(-display["longest_run_ns"] // 1000)}
    if image.name == "colour_st7735-128x160":
        frame_us = next(int(line.split()[1]) for line in lines if line.startswith("mono-frame"))
        figures["st7735.spi_idle_percent"] = round(100 * (1 - 128 * 160 * 16 / 9 / frame_us), 1)
    return figures


def simulator() -> Figures:
    """From CPU time, so that other work on the machine matters little."""
    def cost(seconds: int) -> resource.struct_rusage:
        command = [str(OUT / "demo" / "sim"), "--headless", "--run-for", f"{seconds}s"]
        _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
        if status != 0:
            sys.exit("glcd_demo failed")
        return usage

    short, long = cost(60), cost(600)
    return {"simulator.times_real_time": round(60 / (short.ru_utime + short.ru_stime)),
            "simulator.growth_kib": long.ru_maxrss - short.ru_maxrss}


def measure() -> Figures:
    images = [OUT / "strain" / name for name in os.environ["STRAINED"].split()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [pool.submit(job) for job in (drawing, traffic, kernel, sizes)]
        jobs += [pool.submit(strain, image) for image in images]
    return {name: value for job in jobs for name, value in job.result().items()}


def limit_of(name: str) -> float | None:
    """The backpack has none: its I2C bus takes 90 microseconds for a byte, and a character over a dozen bytes."""
    if name.startswith("longest_run_us") and "pcf8574" not in name:
        return LONGEST_RUN_US
    limits = {"worst_growth_at_10x": 10.5, "overhead_percent": 5, "spi_idle_percent": 20}
    return next((limit for ending, limit in limits.items() if name.endswith(ending)), None)


def faults(figures: Figures) -> list[str]:
    accepted: Figures = json.loads(ACCEPTED.read_text())
    found = [f"{name} is no longer measured" for name in accepted.keys() - figures.keys()]
    for name, value in figures.items():
        limit = limit_of(name)
        if name in accepted and value > accepted[name] * ALLOWED_GROWTH:
            found.append(f"{name} has grown from {accepted[name]} to {value}; 'make bench-accept' if that is meant")
        elif name not in accepted and limit is not None and value > limit:
            found.append(f"{name} is {value}, over its limit of {limit}")
    return found


def main() -> int:
    figures = measure()
    if "--accept" in sys.argv:
        guarded = {name: value for name, value in figures.items() if limit_of(name) is None}
        ACCEPTED.write_text(json.dumps(guarded, indent=2) + "\n")
    elif "--check" not in sys.argv:
        figures |= simulator()
    show(figures)
    (BUILD / "bench.json").write_text(json.dumps(figures, indent=2) + "\n")
    found = faults(figures) if "--check" in sys.argv else []
    print("\n".join(found), end="\n" if found else "")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
