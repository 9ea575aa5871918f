"""Figures by name, and the targets and peers' figures of figures.tsv beside them."""

import os
import re
from pathlib import Path

Figures = dict[str, float]

HERE = Path(__file__).parent
BUILD = Path(os.environ["BUILD"])
OUT = BUILD / "bench"
LONGEST_RUN_US = 1000
LIMITS = {"worst_growth_at_10x": 10.5, "overhead_percent": 5, "spi_idle_percent": 20, "glcd.flash": 9000}


def limit_of(name: str) -> float | None:
    """The backpack has none: its I2C bus takes 90 microseconds for a byte, and a character over a dozen bytes."""
    if name.startswith("longest_run_us") and "pcf8574" not in name:
        return LONGEST_RUN_US
    return next((limit for ending, limit in LIMITS.items() if name.endswith(ending)), None)


def comparisons() -> dict[str, dict[str, float]]:
    """For each figure: "target" and the peers, by name. A variant of an image has the peers of the plain one."""
    rows = [line.split("\t") for line in (HERE / "figures.tsv").read_text(encoding="utf-8").splitlines()[1:]]
    known = {name: {who: float(value) for who, value in map(str.split, others)} for name, *others in rows}
    for name, others in list(known.items()):
        if name.startswith("end_to_end."):
            _, image, workload = name.split(".")
            peers = {who: value for who, value in others.items() if who != "target"}
            known.setdefault(f"end_to_end.{image}_polled.{workload}", peers)
    return known


def number(value: float) -> str:
    return f"{value:,.10g}"


def show(figures: Figures) -> None:
    known = comparisons()
    print(f"{'':50}{'uPanel':>11}{'target':>11}         peers")
    for name, value in figures.items():
        peers = dict(known.get(name, {}))
        target = peers.pop("target", limit_of(name))
        missed = target is not None and (value < target if name.endswith("times_real_time") else value > target)
        print(f"{name:50}{number(value):>11}{'' if target is None else number(target):>11} {'missed' * missed:8}"
              f"{', '.join(f'{who} {number(figure)}' for who, figure in peers.items())}".rstrip())


def refresh_tables(page: Path, figures: Figures) -> None:
    """A table's row may end in a comment that names the figure for each cell after the first. "-" leaves a cell as it
    is, and a name that begins with "+" continues the row's first name. Figures that were not measured are left."""
    def refresh(row: re.Match[str]) -> str:
        cells = row[1].split("|")
        names = row[2].split()
        first = next(name for name in names if name != "-")
        for index, name in enumerate(names, 2):
            name = first + name[1:] if name.startswith("+") else name
            if name in figures:
                cells[index] = f" {number(figures[name])} "
            elif name != "-":
                print(f"{page.name}: {name} was not measured")
        return f"{'|'.join(cells)} <!-- {row[2]} -->"

    text = page.read_text(encoding="utf-8")
    page.write_text(re.sub(r"^(\|.*\|) <!-- (.*) -->$", refresh, text, flags=re.M), encoding="utf-8")
