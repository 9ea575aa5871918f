"""Checks that includes run only downward through the layers, and that firmware needs only freestanding headers."""

import re
import sys
from pathlib import Path

SEARCHED = [".", "Hardware", "Hardware/generic", "uTaskerCore", "uGLCDLIB", "Simulator", "Simulator/harness", "Tools"]
FREESTANDING = {"limits.h", "stdalign.h", "stdarg.h", "stdbool.h", "stddef.h", "stdint.h"}
INCLUDE = re.compile(r'^\s*#\s*include\s+([<"])([^>"]+)', re.MULTILINE)

CONTRACT = ["config.h", "app_hw_stm32.h", "Hardware", "uGLCDLIB/controllers/list.h"]
KERNEL = [*CONTRACT, "uTaskerCore"]
PUBLIC_KERNEL = [*CONTRACT, "uTaskerCore/u", "uTaskerCore/crc32.h", "uTaskerCore/little_endian.h"]
PUBLIC_DISPLAY = ["uGLCDLIB/glcd", "uGLCDLIB/lcd"]
BUSES = [*KERNEL, "uGLCDLIB/buses"]
MODELS = ["Simulator/models"]

# A file belongs to the first row whose path it starts with, and may include what starts with any of that row's.
LAYERS: list[tuple[str, list[str]]] = [
    ("Hardware/STM32", KERNEL),  # its start-up runs the scheduler
    ("Hardware", CONTRACT),
    ("uTaskerCore", KERNEL),
    ("uGLCDLIB/buses", BUSES),
    ("uGLCDLIB/controllers", [*BUSES, *PUBLIC_DISPLAY, "uGLCDLIB/controllers"]),
    ("uGLCDLIB", [*KERNEL, "uGLCDLIB"]),
    ("Applications", [*PUBLIC_KERNEL, *PUBLIC_DISPLAY, "Applications"]),
    ("Simulator/pc", ["Simulator/pc"]),
    ("Simulator/models", MODELS),
    ("Simulator/vcd", [*MODELS, "Simulator/vcd", "Simulator/pc"]),
    ("Simulator/board", [*MODELS, "Simulator/pc", "Simulator/board", "Hardware/board_description.h"]),
    ("Simulator/web/image", [*KERNEL, "uGLCDLIB", "Simulator"]),  # linked into the firmware, beside the application
    ("Simulator", [*PUBLIC_KERNEL, "Simulator"]),
    ("Tools/install/template", [*PUBLIC_KERNEL, *PUBLIC_DISPLAY, "Simulator/harness", "Tools/install/template"]),
    ("Tools", [*KERNEL, "uGLCDLIB", "Applications", "Simulator", "Tools"]),
]
PORTABLE = ("uTaskerCore", "uGLCDLIB", "Applications", "Hardware/parts")


def resolve(source: Path, name: str) -> str | None:
    """None for a header that is generated, or is an application's own."""
    host = ["Simulator"] if source.parts[0] in ("Simulator", "Tools") else []  # it has a view/ too
    found = (Path(folder, name) for folder in [source.parent, *host, *SEARCHED, "Applications"])
    return next((path.resolve().relative_to(Path.cwd()).as_posix() for path in found if path.is_file()), None)


def faults_of(source: Path, allowed: list[str]) -> list[str]:
    faults = []
    for bracket, name in INCLUDE.findall(source.read_text(encoding="utf-8")):
        if bracket == "<":
            if source.as_posix().startswith(PORTABLE) and name not in FREESTANDING:
                faults.append(f"{source}: <{name}> is not freestanding")
        elif (header := resolve(source, name)) is not None and not header.startswith(tuple(allowed)):
            faults.append(f"{source}: may not include {header}")
    return faults


def main() -> int:
    faults = []
    for folder in sorted({layer.split("/")[0] for layer, _ in LAYERS}):
        for source in sorted(Path(folder).rglob("*.[ch]")):
            faults += faults_of(source, next(may for layer, may in LAYERS if source.as_posix().startswith(layer)))
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
