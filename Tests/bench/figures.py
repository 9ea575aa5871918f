"""Figures by name, and the targets and peers' figures of figures.tsv beside them."""

import os
from pathlib import Path

Figures = dict[str, float]

HERE = Path(__file__).parent
BUILD = Path(os.environ["BUILD"])
OUT = BUILD / "bench"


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
        target = peers.pop("target", None)
        missed = target is not None and (value < target if name.endswith("times_real_time") else value > target)
        print(f"{name:50}{number(value):>11}{'' if target is None else number(target):>11} {'missed' * missed:8}"
              f"{', '.join(f'{who} {number(figure)}' for who, figure in peers.items())}".rstrip())
