"""Runs the end-to-end images that suite.mk has built, and checks the glass after each workload.

Usage: end_to_end.py IMAGE...   prints each workload's figures, and where its instructions go
"""

import re
import subprocess
import sys
from pathlib import Path

import pictures
from figures import OUT, Figures, show

PROFILE_LINES = 12


def run(elf: Path, *options: str) -> dict[str, list[int]]:
    done = subprocess.run([OUT / "measure", elf, elf.parent, *options], text=True, capture_output=True)
    if done.returncode != 0 or not re.fullmatch(r"(\w+( \d+)+\n)*", done.stdout):
        sys.exit(f"{elf} failed, or has complained:\n{done.stdout}{done.stderr}")
    return {name: list(map(int, numbers)) for name, *numbers in map(str.split, done.stdout.splitlines())}


def check_glass(path: Path, picture: pictures.Picture) -> None:
    difference = picture.first_difference(path.read_bytes())
    if difference is not None:
        sys.exit(f"{path}: {difference}")


def workloads_of(image: str) -> pictures.Expected:
    if "ili9341" in image:
        return pictures.views() if "views" in image else pictures.colour()
    return iter(()) if "views" in image else pictures.mono()


def run_checked(image: str, *options: str) -> Figures:
    folder = OUT / "end_to_end" / image
    readings = run(folder / "firmware.elf", *options)
    figures: Figures = {}
    for name, picture in workloads_of(image):
        check_glass(folder / f"{name}.rgb", picture)
        instructions, nanoseconds, bus_bytes = readings[name]
        key = f"end_to_end.{image}.{name}"
        if "f405" not in image or name == "fill":
            figures |= {key: instructions, f"{key}_ms": round(nanoseconds / 1e6, 2), f"{key}_bytes": bus_bytes}
    if "views" in image:
        figures[f"longest_run_us.{image}"] = -(-readings["longest_run"][0] // 1000)
    return figures


def measure(image: str) -> Figures:
    """The peers' KS0108 was never busy. So is ours for the instructions, but the times are those of a real chip."""
    figures = run_checked(image)
    if image == "ks0108":
        figures |= {key: value for key, value in run_checked(image, "--never-busy").items() if not key.endswith("_ms")}
    return figures


def show_profile(path: Path) -> None:
    rows = sorted(((int(count), name) for name, count in map(str.split, path.read_text().splitlines())), reverse=True)
    total = sum(count for count, _ in rows)
    print(f"\n{path.parent.name} {path.stem}: {total:,} instructions; all of them are in {path}")
    for count, name in rows[:PROFILE_LINES]:
        print(f"{count:11,} {100 * count / total:3.0f}%  {name}")


def main() -> None:
    for image in sys.argv[1:]:
        figures = measure(image)
        for path in sorted((OUT / "end_to_end" / image).glob("*.profile")):
            show_profile(path)
        print()
        show(figures)


if __name__ == "__main__":
    main()
