"""Runs commands as a user would: outside our make, and with no display."""

import os
import subprocess
from pathlib import Path

ROOT = Path.cwd()
BUILD = Path(os.environ["BUILD"])
SCRATCH = Path(os.environ["SCRATCH"])
KEPT = ("PATH", "HOME", "TMPDIR", "CC", "ASAN_OPTIONS", "PKG_CONFIG_PATH", "CCACHE_DIR", "CCACHE_DISABLE")
ENVIRONMENT = {name: os.environ[name] for name in KEPT if name in os.environ}


def run(*command, cwd=SCRATCH, status=0, **environment):
    """Returns all that the command printed."""
    done = subprocess.run([str(word) for word in command], cwd=cwd, env={**ENVIRONMENT, **environment}, check=False,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    assert done.returncode == status, f"{command} gave status {done.returncode}, not {status}:\n{done.stdout}"
    return done.stdout


def files(folder):
    return {str(path.relative_to(folder)): path for path in folder.rglob("*") if path.is_file()}


def contents(folder):
    return {name: path.read_bytes() for name, path in files(folder).items()}


def dates(folder, suffix=""):
    return {name: path.stat().st_mtime_ns for name, path in files(folder).items() if name.endswith(suffix)}
