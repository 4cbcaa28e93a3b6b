"""Run-time values, the operations on them, and how they print.

Numbers, strings, booleans, lists and functions are Python's own; maps and records are dicts.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

Value = Any

LONGEST = 400  # Keeps a list or string that doubles in a loop from filling the memory.
OVERFLOW, ZERO_DIVISOR, OUT_OF_RANGE, PANIC, KEY = "overflow", "by zero", "out of range", "boom_", "key_"
ANY_CAUSE = " | ".join((OVERFLOW, ZERO_DIVISOR, OUT_OF_RANGE, PANIC, KEY))


class Failure(Exception):
    """A run-time error. Its text is a part of the message that the program must give."""


class Unusable(Exception):
    """The program runs too long, or does something that the language leaves open."""


@dataclass(frozen=True)
class Variant:
    name: str
    values: tuple[Value, ...]


def checked(value: Value) -> Value:
    """The result of an operation, if Mochi can hold it."""
    if isinstance(value, int) and not -(2**63) <= value < 2**63:
        raise Failure(OVERFLOW)
    if isinstance(value, float) and (not math.isfinite(value) or str(value) == "-0.0"):
        raise Unusable("a float with no defined spelling")
    if isinstance(value, (list, str)) and len(value) > LONGEST:
        raise Unusable("a value that is too long")
    return value


def divide(a: Value, b: Value) -> Value:
    if isinstance(a, float):
        return a / b
    if b == 0:
        raise Failure(ZERO_DIVISOR)
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def index(collection: Value, key: Value) -> Value:
    try:
        return collection[key]
    except IndexError:
        raise Failure(OUT_OF_RANGE) from None
    except KeyError:
        raise Failure(key) from None


def total(items: list[int]) -> int:
    if sum(abs(item) for item in items) >= 2**63:
        raise Unusable("a sum that overflows in some orders")
    return sum(items)


def panic(text: str) -> None:
    raise Failure(text)


def float_text(value: float, plain: bool = False) -> str:
    """The shortest digits that read back. A plain float has a point and never an exponent."""
    digits = Decimal(repr(value)).normalize()
    if plain:
        return f"{digits:f}" + ".0" * value.is_integer()
    if -4 <= digits.adjusted() < 6:
        return f"{digits:f}"
    return f"{digits.scaleb(-digits.adjusted()):f}e{digits.adjusted():+03}"


def as_str(value: Value) -> str:
    """What str gives."""
    match value:
        case bool():
            return str(value).lower()
        case float():
            return float_text(value)
        case list():
            return f"[{' '.join(map(as_str, value))}]"
        case dict():
            return f"map[{' '.join(f'{key}:{as_str(value[key])}' for key in sorted(value))}]"
    return str(value)


def as_printed(value: Value, nested: bool = False) -> str:
    """What print writes."""
    match value:
        case str() if nested:
            return f'"{value}"'
        case float():
            return float_text(value, plain=nested)
        case list():
            return f"[{', '.join(as_printed(item, True) for item in value)}]"
        case dict():
            return "{" + ", ".join(f'"{key}": {as_printed(value[key], True)}' for key in sorted(value)) + "}"
    return as_str(value)


# The operations that evaluate all their operands first. The evaluator adds &&, ||, lookup and print.
OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "%": lambda a, b: a - b * divide(a, b),
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "in": lambda item, collection: item in collection,
    "negate": operator.neg,
    "not": operator.not_,
    "widen": float,
    "index": index,
    "slice": lambda items, start, end: items[start:end],
    "range": range,
    "list": lambda *items: list(items),
    "append": lambda items, item: [*items, item],
    "concat": operator.add,
    "len": len,
    "sum": total,
    "str": as_str,
    "panic": panic,
}
