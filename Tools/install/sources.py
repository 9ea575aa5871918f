"""Finds the source tree's files without git."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LITTER = ("*~", "*.swp", "*.orig", "*.rej", "*.pyc", "*.o", ".DS_Store")


def files_under(names: list[str]) -> list[str]:
    """The named files, and those in the named folders, as paths from ROOT. Names that do not exist are passed over."""
    found = [path for name in names for path in (ROOT / name, *(ROOT / name).rglob("*")) if path.is_file()]
    return sorted(path.relative_to(ROOT).as_posix() for path in found if not any(map(path.match, LITTER)))


def mode_of(path: Path) -> int:
    return 0o755 if path.stat().st_mode & 0o100 else 0o644
