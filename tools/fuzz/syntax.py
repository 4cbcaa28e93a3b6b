"""The tree of a generated program. Nodes are immutable and compare by identity."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeVar, dataclass_transform

from .typesystem import RecordType, Type, UnionType

T = TypeVar("T")


@dataclass_transform(frozen_default=True)
def node(cls: type[T]) -> type[T]:
    return dataclass(frozen=True, eq=False)(cls)


@node
class Variable:
    """One declaration. Many can share a name."""

    name: str
    type: Type
    assignable: bool = False
    lazy: bool = False


class Node:
    def children(self) -> Iterator["Node"]:
        for value in vars(self).values():
            for part in value if isinstance(value, tuple) else (value,):
                if isinstance(part, Node):
                    yield part

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children():
            yield from child.walk()


@node
class Expr(Node):
    type: Type


class Stmt(Node):
    pass


Block = tuple[Stmt, ...]


@node
class Function(Node):
    parameters: tuple[Variable, ...]
    body: Block
    value: Expr | None  # What it returns at the end of the body.
    says_return: bool = False


@node
class Pattern(Node):
    """Matches a variant or an integer, or with neither anything at all."""

    head: str | int | None = None
    parts: tuple["Pattern", ...] = ()
    binds: Variable | None = None


@node
class Arm(Node):
    pattern: Pattern
    value: Expr


@node
class Literal(Expr):
    value: Any


@node
class Use(Expr):
    variable: Variable


@node
class Operation(Expr):
    """An operator, a built-in function or a list literal, named as in values.OPERATIONS."""

    name: str
    operands: tuple[Expr, ...]


@node
class Labelled(Expr):
    """A record or map literal."""

    labels: tuple[str, ...]
    values: tuple[Expr, ...]


@node
class Construct(Expr):
    variant: str
    values: tuple[Expr, ...]


@node
class Field(Expr):
    record: Expr
    name: str


@node
class Choice(Expr):
    condition: Expr
    yes: Expr
    no: Expr


@node
class Match(Expr):
    subject: Expr
    arms: tuple[Arm, ...]


@node
class Lambda(Expr):
    function: Function
    style: str  # "fun", "arrow", or "bare" for parameter types from context.


@node
class Call(Expr):
    callee: Expr
    arguments: tuple[Expr | None, ...]  # None is a hole.
    drops_holes: bool = False  # Written f(a) for f(a, _).


@node
class Stage(Expr):
    name: str
    source: Expr
    operands: tuple[Expr, ...]
    style: str  # "method", "call" or "pipe".


@node
class Declare(Stmt):
    variable: Variable
    value: Expr
    annotated: bool = False


@node
class Define(Stmt):
    """Named functions that can call each other."""

    names: tuple[Variable, ...]
    functions: tuple[Function, ...]


@node
class Assign(Stmt):
    target: Expr
    value: Expr


@node
class Do(Stmt):
    action: Expr


@node
class If(Stmt):
    condition: Expr
    yes: Block
    no: Block = ()


@node
class While(Stmt):
    condition: Expr
    body: Block


@node
class For(Stmt):
    variable: Variable
    source: Expr
    body: Block


@node
class Jump(Stmt):
    keyword: str  # "break", "continue" or "return".
    value: Expr | None = None


@node
class Program(Node):
    types: tuple[RecordType | UnionType, ...]
    body: Block


def use(variable: Variable) -> Use:
    return Use(variable.type, variable)


def operate(type_: Type, name: str, *operands: Expr) -> Operation:
    return Operation(type_, name, operands)
