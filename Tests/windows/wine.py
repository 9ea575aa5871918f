"""Wine on a display and in a prefix of its own."""
import contextlib
import fcntl
import os
import subprocess
from pathlib import Path

from support import PATIENCE, SCRATCH

PREFIX = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "upanel/wine"
SCREEN = SCRATCH / "Xvfb_screen0"

# Without these Wine would offer to download Mono and Gecko, and would add entries to the user's menus.
DISABLED = "mscoree,mshtml,winemenubuilder.exe,winebus.sys,winealsa.drv,winepulse.drv="


@contextlib.contextmanager
def display():
    reader, writer = os.pipe()
    with subprocess.Popen(["Xvfb", "-displayfd", str(writer), "-screen", "0", "1280x900x24", "-nolisten", "tcp",
                           "-noreset", "-fbdir", SCRATCH], pass_fds=[writer], stderr=subprocess.DEVNULL) as server:
        os.close(writer)
        try:
            with os.fdopen(reader) as number:
                yield ":" + number.readline().strip()
        finally:
            server.terminate()


def quietly(*command, check=True):
    subprocess.run(command, check=check, timeout=3 * PATIENCE, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                   stderr=subprocess.DEVNULL)


def stop_server():
    """Ends every process of this prefix, and of no other."""
    quietly("wineserver", "-k", check=False)
    quietly("wineserver", "-w")


@contextlib.contextmanager
def running():
    PREFIX.mkdir(parents=True, exist_ok=True)
    with open(PREFIX / "lock", "w") as lock, display() as name:
        fcntl.flock(lock, fcntl.LOCK_EX)  # clones share the prefix
        for variable in ("WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "SDL_AUDIODRIVER"):
            os.environ.pop(variable, None)
        os.environ.update(WINEPREFIX=str(PREFIX), WINEDEBUG="-all", WINEDLLOVERRIDES=DISABLED, DISPLAY=name,
                          LC_ALL="C.UTF-8")
        try:
            stop_server()
            quietly("wineserver", f"-p{PATIENCE}")  # it ends by itself, should this test be killed
            quietly("wine", "wineboot")
            yield
        finally:
            stop_server()
