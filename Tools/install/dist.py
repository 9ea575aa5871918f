"""Usage: dist.py NAME FOLDER. Packs the sources as FOLDER/NAME.tar.gz; equal sources give equal bytes.

The archive lists its own files and date, so an unpacked copy packs the same archive again without git.
"""

import gzip
import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

from sources import ROOT, files_under, mode_of

LISTING = ".dist-files"
LISTING_FORMAT = "upanel-dist 1"
TOP_LEVEL = [".ci", ".clang-format", ".clang-tidy", ".gitattributes", ".gitignore", "Applications", "CMakeLists.txt",
             "Hardware", "LICENSE", "Makefile", "README.md", "Simulator", "Tests", "Tools", "app_hw_stm32.h",
             "config.h", "docs", "uGLCDLIB", "uTaskerCore"]
UNKNOWN_DATE = 946684800  # 2000, since tar and make complain of 1970


def git(*arguments: str) -> str:
    return subprocess.run(["git", "-C", ROOT, *arguments], stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout


def contents() -> tuple[list[str], int]:
    """The files to pack, and their date."""
    if (ROOT / ".git").exists():
        tracked = [name for name in git("ls-files", "-z").split("\0") if name != LISTING and (ROOT / name).is_file()]
        return sorted(tracked), int(git("log", "-1", "--format=%ct"))
    if (ROOT / LISTING).exists():
        heading, date, *names = (ROOT / LISTING).read_text(encoding="utf-8").splitlines()
        if heading != LISTING_FORMAT:
            raise ValueError(f"{LISTING} does not start with '{LISTING_FORMAT}'")
        return names, int(date)
    return files_under(TOP_LEVEL), UNKNOWN_DATE


def pack(name: str) -> bytes:
    names, date = contents()
    date = int(os.environ.get("SOURCE_DATE_EPOCH") or date)
    listing = "".join(f"{line}\n" for line in (LISTING_FORMAT, date, *names)).encode()
    members = [(LISTING, listing, 0o644), *((path, (ROOT / path).read_bytes(), mode_of(ROOT / path)) for path in names)]
    packed = io.BytesIO()
    with gzip.GzipFile(fileobj=packed, mode="wb", mtime=0) as stream:
        with tarfile.open(fileobj=stream, mode="w", format=tarfile.PAX_FORMAT) as archive:
            for path, data, mode in members:
                entry = tarfile.TarInfo(f"{name}/{path}")
                entry.size, entry.mode, entry.mtime = len(data), mode, date
                archive.addfile(entry, io.BytesIO(data))
    return packed.getvalue()


def main(name: str, folder: str) -> None:
    target = Path(folder, f"{name}.tar.gz")
    partial = target.with_suffix(".part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(pack(name))
        partial.replace(target)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"make dist: {error}")
    print(f"built {target}", file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
