"""Results as Markdown."""

from collections.abc import Iterable, Sequence

from .measure import Cost

Row = Sequence[str]


def table(header: Row, rows: Iterable[Row]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.2f} s"


def ratio(value: float) -> str:
    return f"{value:.2f}"


def costs(named: Iterable[tuple[str, Cost]]) -> str:
    rows = ([name, seconds(c.wall), f"{c.spread:.0%}", seconds(c.cpu), f"{c.megabytes:.0f} MB"] for name, c in named)
    return table(["Command", "Wall", "Spread", "CPU", "Peak memory"], rows)


def at_most(measure: str, value: float, limit: float) -> Row:
    return [measure, ratio(value), f"at most {limit:g}", "met" if value <= limit else "**missed**"]


def at_least(measure: str, value: float, limit: float) -> Row:
    return [measure, ratio(value), f"at least {limit:g}", "met" if value >= limit else "**missed**"]


def targets(*rows: Row) -> str:
    return table(["Measure", "Found", "Target", "Verdict"], rows)
