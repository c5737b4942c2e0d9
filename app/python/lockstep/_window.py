"""Hands a problem to the desktop application, which is installed apart from this package."""

import os
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from ._programs import find_program
from ._question import Question

STARTING_SECONDS = 1  # long enough to hear that there is no display


def open_window(question: Question) -> Path:
    program = find_program("lockstep", "window")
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
