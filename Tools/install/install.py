"""make install and make uninstall. An installation lists its files, so that only those are ever removed."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sources import ROOT, files_under, mode_of

HOME = "share/upanel"
LISTING = f"{HOME}/installed-files"
LISTING_FORMAT = "upanel-installation 1"
SOURCES = ["Applications", "CMakeLists.txt", "Hardware", "LICENSE", "README.md", "Simulator", "Tools/firmware",
           "Tools/install", "Tools/make", "Tools/setup", "app_hw_stm32.h", "config.h", "docs", "uGLCDLIB", "uTaskerCore"]
MARKERS = "Simulator/host/markers"

Files = dict[str, tuple[bytes, int]]  # by path from the prefix: content and mode


def stripped(path: Path, strip: str) -> bytes:
    """Without debugging information, which names the source tree."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        copy = Path(shutil.copy(path, folder))
        subprocess.run([*strip.split(), "-S", copy], check=True, env={**os.environ, "ZERO_AR_DATE": "1"})
        return copy.read_bytes()


def gather(options: argparse.Namespace, prefix: str) -> Files:
    files = {f"{HOME}/{name}": ((ROOT / name).read_bytes(), mode_of(ROOT / name)) for name in files_under(SOURCES)}
    files["bin/upanel-new"] = ((ROOT / "Tools/install/upanel-new").read_bytes(), 0o755)
    for tool in options.tools:
        files[f"bin/{tool.name}"] = (stripped(tool, options.strip), 0o755)
    for flavour in ("fast", "checked"):
        for name in ("libsim.a", f"{MARKERS}/first.o", f"{MARKERS}/last.o"):
            built = options.build / "obj" / flavour / name
            files[f"lib/upanel/{flavour}/{built.name}"] = (stripped(built, options.strip), 0o644)
    files["lib/upanel/compiler"] = (f"{options.compiler}\n".encode(), 0o644)
    package = (ROOT / "Tools/install/upanel.pc.in").read_text(encoding="utf-8").replace("@VERSION@", options.version)
    package = package.replace("@PREFIX@", re.sub(r"""([\s#"'\\])""", r"\\\1", prefix))
    files["lib/pkgconfig/upanel.pc"] = (os.fsencode(package), 0o644)
    return files


def listed(top: Path) -> set[str]:
    if not (top / LISTING).exists():
        return set()
    heading, *names = (top / LISTING).read_text(encoding="utf-8").splitlines() or [""]
    if heading != LISTING_FORMAT or any(Path(name).is_absolute() or ".." in Path(name).parts for name in names):
        raise ValueError(f"{top / LISTING} is damaged, or from a newer uPanel; nothing was changed")
    return set(names)


def put(path: Path, data: bytes, mode: int) -> None:
    """A file that is right already keeps its date, so that projects do not recompile it."""
    if path.is_file() and path.read_bytes() == data and path.stat().st_mode & 0o777 == mode:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.part")
    try:
        partial.write_bytes(data)
        partial.chmod(mode)
        partial.replace(path)
    finally:
        if partial.exists():
            partial.unlink()


def put_listing(top: Path, names: set[str]) -> None:
    put(top / LISTING, "".join(f"{line}\n" for line in (LISTING_FORMAT, *sorted(names))).encode(), 0o644)


def remove(top: Path, names: set[str]) -> None:
    """Also removes uPanel's own folders as they become empty."""
    for name in names:
        (top / name).unlink(missing_ok=True)
    folders = {folder for name in names for folder in Path(name).parents if "upanel" in folder.parts}
    for folder in sorted(folders, reverse=True):
        if (top / folder).is_dir() and not any((top / folder).iterdir()):
            (top / folder).rmdir()


def install(top: Path, files: Files) -> None:
    before = listed(top)
    put_listing(top, before | set(files))  # first, so that an interrupted installation can be removed
    for name, (data, mode) in files.items():
        put(top / name, data, mode)
    remove(top, before - set(files))
    put_listing(top, set(files))
    print(f"installed uPanel in {top}", file=sys.stderr)
    found = shutil.which("upanel-new")
    on_path = found is not None and Path(found).samefile(top / "bin/upanel-new")
    print(f"start a project with: {'' if on_path else f'{top}/bin/'}upanel-new DIR", file=sys.stderr)


def uninstall(top: Path) -> None:
    names = listed(top)
    if not names:
        raise ValueError(f"uPanel is not installed in {top}; give the PREFIX that make install had")
    remove(top, names)
    remove(top, {LISTING})
    print(f"removed uPanel from {top}", file=sys.stderr)


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prefix", required=True)
    parser.add_argument("--destdir", default="")
    actions = parser.add_subparsers(dest="action", required=True)
    actions.add_parser("uninstall")
    installing = actions.add_parser("install")
    for name in ("--version", "--strip", "--compiler"):
        installing.add_argument(name, required=True)
    installing.add_argument("--build", type=Path, required=True)
    installing.add_argument("tools", type=Path, nargs="+")
    return parser.parse_args()


def main() -> None:
    options = parse()
    os.umask(0o022)
    try:
        if not options.prefix:
            raise ValueError("PREFIX is empty; name a folder, such as PREFIX=~/.local")
        prefix = os.path.abspath(os.path.expanduser(options.prefix))
        top = Path(os.path.expanduser(options.destdir) + prefix)
        if (top / HOME).resolve() == ROOT:
            raise ValueError(f"{top / HOME} is the source tree itself; choose another PREFIX")
        if options.action == "install":
            install(top, gather(options, prefix))
        else:
            uninstall(top)
    except PermissionError as error:
        sys.exit(f"make {options.action}: {error}. Use sudo, or a PREFIX of your own such as ~/.local")
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"make {options.action}: {error}")


if __name__ == "__main__":
    main()
