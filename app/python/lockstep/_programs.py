"""Finds Lockstep's two programs, which are installed apart from this package."""

import os
import shutil
from pathlib import Path

HOW_TO_INSTALL = (
    "In a checkout of Lockstep, `./dev package` makes a Debian package to install with apt, and an archive to unpack "
    "anywhere. Put the archive's bin folder on the PATH, or name its bin/lockstep in the variable LOCKSTEP_PROGRAM."
)


def find_program(name: str, description: str) -> str:
    """LOCKSTEP_PROGRAM names the window, and the command line stands beside it."""
    named = os.environ.get("LOCKSTEP_PROGRAM")
    window = shutil.which(named) if named else None
    if named and window is None:
        raise RuntimeError(f"LOCKSTEP_PROGRAM names {named}, which is not a program.")
    if window and name == "lockstep":
        return window
    program = shutil.which(Path(window).with_name(name) if window else name)
    if program is None:
        raise RuntimeError(f"Lockstep's {description} is not installed, or is not on the PATH. {HOW_TO_INSTALL}")
    return str(program)
