"""Runs clang-format, clang-tidy and cppcheck on the given C files, or on all of them.

Much of the firmware exists only for some panels, so a file is analysed under as many configurations as it takes to
reach all of its lines. A verdict is kept under the hash of the preprocessed text, which makes a second run quick.
"""

import fnmatch
import hashlib
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path(os.environ.get("BUILD", "build"))
VERDICTS = BUILD / "lint"
FOLDERS = ["Applications", "Hardware", "Simulator", "Tests", "Tools", "uGLCDLIB", "uTaskerCore"]
INCLUDES = [".", "Hardware", "Hardware/generic", "uTaskerCore", "uGLCDLIB", "Simulator", "Simulator/harness", "Tools",
            "Tests"]
COMMON = ["-D_DEFAULT_SOURCE", "-D_XOPEN_SOURCE=700", '-DUPANEL_VERSION="0"', *(f"-I{path}" for path in INCLUDES)]
PANELS = ["t6963c-160x80", "hd44780-20x4", "st7735-128x160", "ks0108-192x64", "tft-480x272", "ssd1329-128x96",
          "hd44780-40x4-8bit-writeonly-a02", "hd44780-16x1-pcf8574-cyrillic", "st7565-128x64", "ssd1306-128x64-i2c",
          "s1d15g10-130x130", "hx8347-320x240", "st7637-128x128", "ili9341-240x320", "st7789-240x240-nocs",
          "gc9a01-240x240", "st7796-320x480", "ili9488-320x480", "sh1106-128x64", "st7920-128x64", "st7920-128x64-serial"]
CPPCHECK = ["cppcheck", "--quiet", "--std=c11", "--language=c", "--error-exitcode=1", "--inline-suppr",
            "--enable=warning,performance,portability", "--template=gcc", "-D__GNUC__"]
LINE_MARKER = re.compile(r'# (\d+) "(.*)"')


def run(command: list[str], **environment: str) -> tuple[bool, str]:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env={**os.environ, **environment},
                          check=False, encoding="utf-8", errors="replace")
    return done.returncode == 0, done.stdout


def panel_flags(panel: str) -> list[str]:
    return run(["awk", "-f", "Tools/make/panels.awk", "uGLCDLIB/controllers/list.h"], PANEL=panel)[1].split()


def package_flags() -> list[str]:
    found = run(["pkg-config", "--cflags-only-I", "sdl2", "libpng", "freetype2"])[1].split()
    return [f"-isystem{flag[2:]}" for flag in found if flag.startswith("-I")]


PANEL_FLAGS = [panel_flags(panel) for panel in PANELS]
PACKAGE_FLAGS = package_flags()


def listed_flags(path: str) -> list[list[str]]:
    rows = [shlex.split(os.path.expandvars(line), comments=True)
            for line in Path("Tests/lint/configurations.txt").read_text(encoding="utf-8").splitlines()]
    return [row[1:] for row in rows if row and fnmatch.fnmatch(path, row[0])] or [[]]


def own_lines(path: str, preprocessed: str) -> set[int]:
    lines: set[int] = set()
    number, inside = 0, False
    for line in preprocessed.split("\n"):
        marker = LINE_MARKER.match(line)
        if marker:
            number, inside = int(marker[1]), marker[2] == path
            continue
        if inside and line.strip():
            lines.add(number)
        number += 1
    return lines


def only_includes(path: str) -> bool:
    code = re.sub(r"/\*.*?\*/", "", Path(path).read_text(encoding="utf-8"), flags=re.DOTALL)
    return all(line.startswith("#") for line in code.split("\n") if line.strip())


def branches_of(path: str) -> list[set[int]]:
    """The lines of code in each stretch between conditional directives."""
    source = Path(path).read_text(encoding="utf-8")
    blanked = re.sub(r"/\*.*?\*/|//[^\n]*|^#(?!if|el|endif)(?:[^\n]*\\\n)*[^\n]*|\\\n[^\n]*",
                     lambda found: "\n" * found[0].count("\n"), source, flags=re.DOTALL | re.MULTILINE)
    branches: list[set[int]] = [set()]
    for number, line in enumerate(blanked.split("\n"), 1):
        if line.startswith("#"):
            branches.append(set())
        elif line.strip():
            branches[-1].add(number)
    return [branch for branch in branches if branch]


def configurations(path: str) -> tuple[list[tuple[list[str], str]], str]:
    """Each set of flags that reaches new lines, with its preprocessed text; and the preprocessor's last complaint."""
    branches = branches_of(path)
    application = [f"-I{Path(*Path(path).parts[:2])}"] if path.startswith("Applications/") else []
    host = ["-ISimulator"] if path.startswith(("Simulator/", "Tools/", "Tests/window/")) else []  # it has a view/ too
    chosen: list[tuple[list[str], str]] = []
    reached: set[int] = set()
    complaint = ""
    for listed in listed_flags(path):
        for panel in PANEL_FLAGS:
            flags = [*listed, *application, *host, *COMMON, *panel]
            accepted, text = run(["clang", "-std=c11", "-E", *flags, *PACKAGE_FLAGS, path])
            if not accepted:
                complaint = "\n".join(line for line in text.splitlines() if "error" in line and ": " in line)
                continue
            lines = own_lines(path, text)
            if lines - reached or (not chosen and only_includes(path)):
                reached |= lines
                chosen.append((flags, text))
            if (chosen and all(branch & reached for branch in branches)) or "panel_choice.h" not in text:
                break
    return chosen, complaint


def analyse(path: str, flags: list[str]) -> str:
    commands = [["clang-tidy", "--quiet", path, "--", "-std=c11", *flags, *PACKAGE_FLAGS]]
    if not path.startswith("Tests/"):
        commands.append([*CPPCHECK, *(flag for flag in flags if flag[:2] in ("-D", "-I")), path])
    verdicts = [run(command) for command in commands]
    return "".join(output for passed, output in verdicts if not passed)


def check(path: str) -> str:
    """What is wrong with the file; empty when nothing is."""
    formatted, output = run(["clang-format", "--dry-run", "-Werror", path])
    faults = "" if formatted else f"{path}: not formatted; run clang-format -i on it\n{output[:400]}\n"
    if not path.endswith(".c"):
        return faults
    chosen, complaint = configurations(path)
    if not chosen:
        faults += f"{path}: no configuration reaches it; add one to Tests/lint/configurations.txt\n{complaint}\n"
    for flags, text in chosen:
        inputs = [Path(name).read_bytes() for name in (path, ".clang-tidy", __file__)]
        verdict = VERDICTS / hashlib.sha256(b"".join([text.encode(), *inputs])).hexdigest()
        if not verdict.exists():
            found = analyse(path, flags)
            if found:
                return faults + found
            verdict.touch()
    return faults


def all_files() -> list[str]:
    found = [*Path().glob("*.h"), *(path for folder in FOLDERS for path in Path(folder).rglob("*.[ch]"))]
    return sorted(str(path) for path in found)


def main() -> int:
    VERDICTS.mkdir(parents=True, exist_ok=True)
    paths = [os.path.normpath(path) for path in sys.argv[1:]] or all_files()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [found for found in pool.map(check, paths) if found]
    print("".join(faults), end="")
    print(f"{len(paths)} files, {len(faults)} with faults")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
