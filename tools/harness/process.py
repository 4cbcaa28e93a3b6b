"""Running a command under a time limit."""

import os
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

TIMED_OUT = 124


@dataclass(frozen=True)
class Outcome:
    """How a program or a tool ended."""

    status: int
    out: bytes = b""
    err: str = ""


def execute(
    command: Sequence[str | Path], stdin: bytes = b"", seconds: float = 60, folder: Path | None = None
) -> Outcome:
    """Run a command. Past the limit it ends, with every process that it started."""
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, cwd=folder, process_group=0) as child:
        try:
            out, err = child.communicate(stdin, seconds)
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            return Outcome(TIMED_OUT, child.communicate()[0], f"no end after {seconds:g} s")
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGKILL)
            raise
    return Outcome(child.returncode, out, err.decode(errors="replace"))
