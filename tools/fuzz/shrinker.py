"""Cutting a program down while it keeps showing a fault.

An edit deletes a statement, or replaces a node with a simpler one of its type. The test for the fault takes many
programs at once, because starting a JVM costs more than running a program in it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from . import syntax as s
from .evaluator import Expectation, expect
from .typesystem import BOOL, FLOAT, INT, STRING, ListType, Type
from .validity import is_well_formed
from .values import Unusable

Edit = tuple[s.Node, s.Node | None]
Sample = tuple[s.Program, Expectation]
Test = Callable[[Sequence[Sample]], list[bool]]

BATCH = 40
SIMPLEST: dict[Type, object] = {INT: 1, FLOAT: 1.0, BOOL: True, STRING: "a"}


def shrink(program: s.Program, shows_fault: Test) -> s.Program:
    while (smaller := _sweep(program, shows_fault)) is not None:
        program = smaller
    return program


def _sweep(program: s.Program, shows_fault: Test) -> s.Program | None:
    """Try every edit once, the largest first. None if no edit keeps the fault."""
    accepted: dict[s.Node, s.Node | None] = {}
    edits = iter(sorted(_edits(program), key=lambda edit: _size(edit[1]) - _size(edit[0])))
    while batch := _next_batch(program, accepted, edits):
        good = [edit for edit, shows in zip(batch, shows_fault(list(batch.values()))) if shows]
        # Each of these works alone. Find how many of them work together.
        prefixes = {n: _sample(program, dict(reversed(good[:n])) | accepted) for n in range(2, len(good) + 1)}
        valid = {n: sample for n, sample in prefixes.items() if sample}
        longest = max((n for n, shows in zip(valid, shows_fault(list(valid.values()))) if shows), default=1)
        accepted = dict(reversed(good[:longest])) | accepted
    return _rewrite(program, accepted) if accepted else None


def _next_batch(program: s.Program, accepted: dict[s.Node, s.Node | None], edits: Iterator[Edit]) -> dict[Edit, Sample]:
    present = set(_surviving(program, accepted))
    batch: dict[Edit, Sample] = {}
    for old, new in edits:
        if old in present and (sample := _sample(program, accepted | {old: new})):
            batch[old, new] = sample
            if len(batch) == BATCH:
                break
    return batch


def _size(node: s.Node | None) -> int:
    return sum(1 for _ in node.walk()) if node else 0


def _edits(program: s.Program) -> Iterator[Edit]:
    for node in program.walk():
        if isinstance(node, s.Stmt):
            yield node, None
        if isinstance(node, (s.If, s.For, s.While)):
            yield from ((node, child) for child in node.children() if _can_stand_anywhere(child))
        if isinstance(node, s.Expr) and not isinstance(node, s.Literal):
            inner = [arm.value for arm in node.arms] if isinstance(node, s.Match) else node.children()
            yield from ((node, child) for child in inner if isinstance(child, s.Expr) and child.type == node.type)
            if node.type in SIMPLEST:
                yield node, s.Literal(node.type, SIMPLEST[node.type])
            elif isinstance(node.type, ListType) and not _is_empty_list(node):
                yield node, s.operate(node.type, "list")
        if isinstance(node, s.Operation) and node.name == "list" and len(node.operands) > 1:
            yield from ((node, replace(node, operands=part)) for part in (node.operands[1:], node.operands[:-1]))


def _is_empty_list(expr: s.Expr) -> bool:
    return isinstance(expr, s.Operation) and not expr.operands


def _can_stand_anywhere(node: s.Node) -> bool:
    jumps = any(isinstance(inner, s.Jump) for inner in node.walk())
    return isinstance(node, s.Stmt) and not isinstance(node, (s.Declare, s.Define)) and not jumps


def _surviving(node: s.Node, edits: Mapping[s.Node, s.Node | None]) -> Iterator[s.Node]:
    """The nodes that the edits neither replace nor remove."""
    if node not in edits:
        yield node
        for child in node.children():
            yield from _surviving(child, edits)
    elif replacement := edits[node]:
        yield from _surviving(replacement, edits)


def _rewrite(program: s.Program, edits: Mapping[s.Node, s.Node | None]) -> s.Program:
    def visit(part: Any) -> Any:
        if isinstance(part, tuple):
            return tuple(new for old in part if (new := visit(old)) is not None or old is None)
        if not isinstance(part, s.Node):
            return part
        if part in edits:
            return visit(edits[part])
        return type(part)(*map(visit, vars(part).values()))

    return cast(s.Program, visit(program))


def _sample(program: s.Program, edits: Mapping[s.Node, s.Node | None]) -> Sample | None:
    """The edited program, if it is still valid and has a defined output."""
    edited = _rewrite(program, edits)
    try:
        return (edited, expect(edited)) if is_well_formed(edited) else None
    except Unusable:
        return None
