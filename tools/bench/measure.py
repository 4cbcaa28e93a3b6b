"""Timing whole processes side by side."""

import resource
import shlex
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from harness.process import execute

SECONDS_PER_RUN = 120
GNU_TIME = Path("/usr/bin/time")


class Broken(Exception):
    """A command failed or gave the wrong output, so its time would mean nothing."""


@dataclass(frozen=True)
class Command:
    words: Sequence[str | Path]
    stdin: str = ""

    def __str__(self) -> str:
        return shlex.join(map(str, self.words))

    def run(self) -> bytes:
        outcome = execute(self.words, self.stdin.encode(), SECONDS_PER_RUN)
        if outcome.status != 0:
            raise Broken(f"exit status {outcome.status} from {self}\n{outcome.err[:1000]}")
        return outcome.out


@dataclass(frozen=True)
class Cost:
    wall: float  # Seconds; the median of the repeats.
    cpu: float  # Likewise, for all threads and child processes.
    spread: float  # The range of the wall times over their median.
    megabytes: float  # Peak resident memory.


def measure(commands: Sequence[Command], repeats: int, expected: Sequence[bytes] | None = None) -> list[Cost]:
    """Run the commands in turn, round after round, so that a change in the machine's load touches them alike.

    They must all print the same, unless it is given what each must print. An untimed first round warms the file
    cache and finds the peak memory.
    """
    first = [_peak_memory(command) for command in commands]
    wanted = expected or [first[0][0]] * len(commands)
    for command, (out, _), right in zip(commands, first, wanted):
        _check(command, out, right)
    rounds = [[_time(command, right) for command, right in zip(commands, wanted)] for _ in range(repeats)]
    costs = []
    for (_, megabytes), times in zip(first, zip(*rounds)):
        walls, cpus = zip(*times)
        costs.append(Cost(median(walls), median(cpus), (max(walls) - min(walls)) / median(walls), megabytes))
    return costs


def _check(command: Command, out: bytes, wanted: bytes) -> None:
    if out != wanted:
        raise Broken(f"{command} printed {out[:200]!r}, not {wanted[:200]!r}")


def _peak_memory(command: Command) -> tuple[bytes, float]:
    """By way of GNU time, since the kernel starts a child's peak at the size of its parent."""
    with tempfile.NamedTemporaryFile() as report:
        out = Command([GNU_TIME, "-f", "%M", "-o", report.name, *command.words], command.stdin).run()
        return out, int(report.read()) / 1024


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _time(command: Command, wanted: bytes) -> tuple[float, float]:
    cpu, wall = _children_cpu(), time.perf_counter()
    out = command.run()
    spent = time.perf_counter() - wall, _children_cpu() - cpu
    _check(command, out, wanted)
    return spent
