"""A program with what it must do, and the judgement of what it did."""

import re
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from .process import Outcome

JAVA_TRACE = re.compile(
    r"^\s+at [\w.$/<>]+\(\w+\.java:\d+\)|^Exception in thread|\bjava\.lang\.\w+(Error|Exception)", re.M
)


@dataclass(frozen=True)
class Case:
    source: Path
    out: bytes
    errors: tuple[str, ...] = ()  # Parts of standard error. With any, the exit status is 1.
    stdin: bytes = b""
    flags: tuple[str, ...] = ()

    @staticmethod
    def load(source: Path) -> "Case":
        """Read X.mochi's neighbours X.out, X.err, X.in and X.flags."""

        def neighbour(suffix: str) -> bytes:
            path = source.with_suffix(suffix)
            return path.read_bytes() if path.exists() else b""

        errors = tuple(neighbour(".err").decode().splitlines())
        return Case(source, neighbour(".out"), errors, neighbour(".in"), tuple(neighbour(".flags").decode().split()))

    def judge(self, outcome: Outcome) -> str | None:
        """What is wrong with the outcome, if anything. The text before the first colon is the kind of fault."""
        said = "\n    ".join(outcome.err.strip().splitlines()[:6])
        if JAVA_TRACE.search(outcome.err):
            return f"Java exception: {said}"
        if outcome.status != (1 if self.errors else 0):
            return f"exit status {outcome.status}: {said}"
        if outcome.out != self.out:
            return f"wrong output: {_first_difference(self.out, outcome.out)}\n    {said}".rstrip()
        for part in self.errors:
            if not any(choice.lower() in outcome.err.lower() for choice in part.split(" | ")):
                return f"wrong error: wanted {part!r} in\n    {said}"
        return None


def _first_difference(wanted: bytes, found: bytes) -> str:
    pairs = enumerate(zip_longest(wanted.splitlines(True), found.splitlines(True)), 1)
    number, lines = next((number, pair) for number, pair in pairs if pair[0] != pair[1])
    left, right = ("nothing" if line is None else repr(line.decode(errors="replace")[:200]) for line in lines)
    return f"line {number} should be {left}, but is {right}"
