"""Mochi programs of any size."""

from itertools import count, cycle
from string import Template

from .workshop import HERE


def application(lines: int) -> str:
    """About so many lines of ordinary code, all of it reachable: numbered copies of the parts in compile/."""
    parts = [Template(path.read_text("utf-8")) for path in sorted((HERE / "compile").glob("*.template"))]
    text: list[str] = []
    for number, part in zip(count(1), cycle(parts)):
        if len(text) >= lines:
            break
        text += part.substitute(n=number, small=number % 7 + 2).splitlines(True)
    return "".join(text)


def many_lambdas(sites: int) -> str:
    """Makes a capturing closure at each of many sites, and calls each once."""
    lambdas = ",\n".join(f"    (x: int) -> x + k * {site}" for site in range(sites))
    return f"fun make(k: int): list<(int) -> int> {{\n  return [\n{lambdas}\n  ]\n}}\n" + (
        "print(make(len(input())).reduce(1, fun(x, f) => f(x)))\n"
    )
