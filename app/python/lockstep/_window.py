"""Hands a problem to the desktop application, which is installed apart from this package."""

import os
import shutil
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from ._question import Question

NOT_INSTALLED = (
    "Lockstep's window is not installed, or is not on the PATH. In a checkout of Lockstep, `./dev package` makes a "
    "Debian package to install with apt, and an archive to unpack anywhere. Put the archive's bin folder on the PATH, "
    "or name its bin/lockstep in the variable LOCKSTEP_PROGRAM."
)
STARTING_SECONDS = 1  # long enough to hear that there is no display


def open_window(question: Question) -> Path:
    named = os.environ.get("LOCKSTEP_PROGRAM")
    program = shutil.which(named or "lockstep")
    if program is None:
        raise RuntimeError(f"LOCKSTEP_PROGRAM names {named}, which is not a program." if named else NOT_INSTALLED)
    project = _new_project_path()
    question.save(project)
    with tempfile.TemporaryFile() as output:
        # In a session of its own, it outlives the script and does not hear its Ctrl+C.
        window = subprocess.Popen(
            [program, project], stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True
        )
        try:
            if window.wait(STARTING_SECONDS) != 0:
                project.unlink()
                output.seek(0)
                raise RuntimeError(f"The window could not start. {output.read().decode(errors='replace').strip()}")
        except subprocess.TimeoutExpired:
            threading.Thread(target=window.wait, daemon=True).start()
    return project


def _new_project_path() -> Path:
    """Not a temporary file, since Save in the window writes to it."""
    folder = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "Lockstep/from-python"
    folder.mkdir(parents=True, exist_ok=True)
    handle, path = tempfile.mkstemp(".lockstep", time.strftime("%Y-%m-%d-"), folder)
    os.close(handle)
    return Path(path)
