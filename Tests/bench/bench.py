"""Measures what suite.mk has built, prints each figure beside the best peer's, and writes $BUILD/bench.json.

Usage: bench.py [--check | --accept] [--some] JOB...   where a job is KIND/IMAGE, and KINDS lists the kinds

  --check    fails where a figure is over a limit, has grown by more than 2%, or is no longer measured
  --accept   makes the present figures the ones that --check compares with, and puts them in the manual
  --some     these are not all the jobs, so the other accepted figures are left alone
"""

import json
import os
import resource
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

import end_to_end
import pictures
from figures import BUILD, HERE, OUT, Figures, limit_of, refresh_tables, show

ACCEPTED = HERE / "accepted.json"
WORKLOADS = ["fill", "lines", "text", "blit", "frame", "scroll"]
CHANGES = ["digit", "repaint", "frame", "blink"]
ALLOWED_GROWTH = 1.02
MIPI_WINDOW_BYTES = 11


def output_of(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True, stdout=subprocess.PIPE).stdout


def numbers_from(*command: object) -> dict[str, int]:
    return {name: int(value) for name, value in map(str.split, output_of(*command).splitlines())}


def instructions(image: str) -> dict[str, int]:
    return numbers_from(OUT / "count", OUT / image / "image.bin", OUT / image / "profile.txt")


def drawing(layout: str) -> Figures:
    return {f"{layout}.{name}": count for name, count in instructions(layout).items()}


def growth(layout: str) -> Figures:
    usual, large = numbers_from(OUT / "count", OUT / layout / "image.bin"), instructions(f"{layout}_x10")
    return {f"{layout}.worst_growth_at_10x": round(max(large[name] / usual[name] for name in WORKLOADS), 2)}


def kernel(image: str) -> Figures:
    counted = instructions(image)
    ending = {"pair": "", "crowd": "_16", "statistics": "_with_statistics", "four_bytes": "_four_bytes"}[image]
    figures: Figures = {f"kernel.round_trip{ending}": counted["round_trip"]}
    if image == "crowd":
        figures |= {"kernel.tick": counted["tick"], "kernel.tick_and_sleep": counted["tick_and_sleep"]}
    return figures


def flash_and_ram(elf: Path) -> tuple[int, int]:
    text, data, bss = map(int, output_of("arm-none-eabi-size", elf).split()[6:9])
    return text + data, data + bss


def sizes(image: str) -> Figures:
    if image == "small_glcd":
        end_to_end.run(OUT / image / "image.elf", "--plain")
        end_to_end.check_glass(OUT / image / "last.rgb", pictures.small_program())
    else:
        instructions(image)
    name = image.removeprefix("small_")
    return dict(zip([f"{name}.flash", f"{name}.ram"], flash_and_ram(OUT / image / "image.elf")))


def program(name: str) -> Figures:
    """The widgets' own tests check their pixels. Here it is enough that the picture fills most of the glass."""
    elf = OUT / "program" / name / "firmware.elf"
    [stack] = end_to_end.run(elf, "--plain")["stack"]
    glass = (elf.parent / "last.rgb").read_bytes()
    row_bytes = 3 * (240 if "colour" in name else 128)
    rows = {glass[start:start + row_bytes] for start in range(0, len(glass), row_bytes)}
    if len(rows) < len(glass) / row_bytes / 4:
        sys.exit(f"{elf} has drawn only {len(rows)} different rows")
    flash, ram = flash_and_ram(elf)
    return {f"program.{name}.flash": flash, f"program.{name}.stack": stack, f"program.{name}.ram_with_stack": ram + stack}


def traffic(controller: str) -> Figures:
    counted = numbers_from(BUILD / "tests" / f"traffic-{controller}" / "test")
    figures: Figures = {f"{controller}.{name}": counted[name] for name in CHANGES}
    for name in ("digit", "frame", "blink") if controller == "st7735" else ():
        dots_sent = (counted[name] - MIPI_WINDOW_BYTES) / 2
        figures[f"st7735.{name}_sent_per_changed_dot"] = round(dots_sent / counted[f"{name}_dots"], 2)
        figures[f"st7735.{name}_overhead_percent"] = round(100 * (dots_sent / (8 * counted[f"{name}_bytes"]) - 1), 1)
    return figures


def strain(name: str) -> Figures:
    image = OUT / "strain" / name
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


def cost(seconds: int, *program: object) -> resource.struct_rusage:
    command = [*map(str, program), "--headless", "--run-for", f"{seconds}s"]
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ, file_actions=quiet), 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return usage


def timed(application: str) -> Figures:
    """From CPU time, so that other work on the machine matters little."""
    def speed(seconds: int, usage: resource.struct_rusage) -> float:
        return float(f"{seconds / (usage.ru_utime + usage.ru_stime):.2g}")

    folder = OUT / "timed" / application
    if application == "glcd_demo":
        short, long = cost(60, folder / "sim"), cost(600, folder / "sim")
        return {"simulator.times_real_time": round(speed(60, short)),
                "simulator.growth_kib": long.ru_maxrss - short.ru_maxrss}
    seconds = 60 if application == "colour_demo" else 10
    emulated = cost(seconds, BUILD / "tools" / "upanel-run", folder / "board" / "firmware.elf")
    return {f"simulator.{application}.times_real_time": speed(seconds, cost(seconds, folder / "sim")),
            f"upanel-run.{application}.times_real_time": speed(seconds, emulated)}


KINDS: dict[str, Callable[[str], Figures]] = {
    "end_to_end": end_to_end.measure, "drawing": drawing, "growth": growth, "traffic": traffic, "kernel": kernel,
    "sizes": sizes, "program": program, "strain": strain, "timed": timed}


def measure(jobs: list[str]) -> Figures:
    def run(job: str) -> Figures:
        kind, image = job.split("/")
        return KINDS[kind](image)

    timed_jobs = [job for job in jobs if job.startswith("timed/")]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(run, [job for job in jobs if job not in timed_jobs]))
    return {name: value for result in results + list(map(run, timed_jobs)) for name, value in result.items()}


def is_guarded(name: str) -> bool:
    """A longest run may move about below its limit, and a timed figure does not repeat."""
    return not name.startswith(("simulator.", "upanel-run.")) and (limit_of(name) is None or name == "glcd.flash")


def faults(figures: Figures, whole: bool) -> list[str]:
    accepted: Figures = json.loads(ACCEPTED.read_text())
    found = [f"{name} is no longer measured" for name in accepted.keys() - figures.keys() if whole]
    for name, value in figures.items():
        limit = limit_of(name)
        if limit is not None and value > limit:
            found.append(f"{name} is {value}, over its limit of {limit}")
        elif name in accepted and value > accepted[name] * ALLOWED_GROWTH:
            found.append(f"{name} has grown from {accepted[name]} to {value}; 'make bench-accept' if that is meant")
    return found


def main() -> int:
    figures = measure([word for word in sys.argv[1:] if not word.startswith("--")])
    show(figures)
    (BUILD / "bench.json").write_text(json.dumps(figures, indent=2) + "\n")
    if "--accept" in sys.argv:
        guarded = json.loads(ACCEPTED.read_text()) if "--some" in sys.argv else {}
        guarded |= {name: value for name, value in figures.items() if is_guarded(name)}
        ACCEPTED.write_text(json.dumps(guarded, indent=2) + "\n")
        for page in "README.md", "docs/benchmark.md":
            refresh_tables(HERE.parents[1] / page, figures)
    found = faults(figures, "--some" not in sys.argv) if "--check" in sys.argv else []
    print("\n".join(found), end="\n" if found else "")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
