"""What a program must print, worked out by walking its tree: no fusion, no sharing, nothing clever."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from operator import itemgetter

from . import syntax as s
from .typesystem import FunctionType
from .values import ANY_CAUSE, OPERATIONS, Failure, Unusable, Value, Variant, as_printed, checked, index

MOST_STEPS = 30_000
DEEPEST_CALL = 40


@dataclass(frozen=True)
class Expectation:
    out: str
    error: str | None = None  # A part of the message, or alternatives separated by " | ".


@dataclass
class Cell:
    """A variable. A lazy one holds its computation until it is first read."""

    value: Value = None
    pending: Callable[[], Value] | None = None

    def read(self) -> Value:
        if compute := self.pending:
            self.pending = _forces_itself
            self.value = compute()
            self.pending = None
        return self.value


def _forces_itself() -> None:
    raise Unusable("a lazy value that needs itself")


# Each declaration that runs puts a new cell here, and a closure takes a copy that shares the cells.
Frame = dict[s.Variable, Cell]


@dataclass
class Leave(Exception):
    keyword: str
    value: Value


def expect(program: s.Program) -> Expectation:
    """Raises Unusable for a program that cannot serve as a test."""
    evaluator = Evaluator()
    try:
        evaluator.block(program.body, {})
    except Failure as failure:
        return Expectation("".join(evaluator.lines), str(failure))
    except RecursionError:
        raise Unusable("nested too deeply") from None
    return Expectation("".join(evaluator.lines))


class Evaluator:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.steps = 0
        self.depth = 0

    def block(self, block: s.Block, frame: Frame) -> None:
        for statement in block:
            self.execute(statement, frame)

    def execute(self, statement: s.Stmt, frame: Frame) -> None:
        match statement:
            case s.Declare(variable, value):
                frame[variable] = (
                    Cell(pending=self.delay(value, frame)) if variable.lazy else Cell(self.value(value, frame))
                )
            case s.Define(names, functions):
                frame.update({name: Cell() for name in names})
                for name, function in zip(names, functions):
                    frame[name].value = self.closure(function, frame)
            case s.Assign(target, value):
                self.assign(target, value, frame)
            case s.Do(action):
                self.value(action, frame)
            case s.If(condition, yes, no):
                self.block(yes if self.value(condition, frame) else no, frame)
            case s.While(condition, body):
                while self.value(condition, frame) and self.turn(body, frame):
                    pass
            case s.For(variable, source, body):
                for item in self.value(source, frame):
                    if not self.turn(body, frame | {variable: Cell(item)}):
                        break
            case s.Jump(keyword, value):
                raise Leave(keyword, value and self.value(value, frame))

    def turn(self, body: s.Block, frame: Frame) -> bool:
        """Run a loop's body once, and tell whether the loop goes on."""
        self.step()
        try:
            self.block(body, frame)
        except Leave as leave:
            if leave.keyword == "return":
                raise
            return leave.keyword == "continue"
        return True

    def assign(self, target: s.Expr, value: s.Expr, frame: Frame) -> None:
        match target:
            case s.Use(_, variable):
                frame[variable].value = self.value(value, frame)
            case s.Field(_, record, name):
                fields = self.value(record, frame)
                fields[name] = self.value(value, frame)
            case s.Operation(_, "index", operands):
                collection, key = self.values(operands, frame)
                if isinstance(collection, list) and not -len(collection) <= key < len(collection):
                    if not isinstance(value, s.Literal):
                        raise Unusable("whether the index is checked before or after the value is evaluated")
                    index(collection, key)
                collection[key] = self.value(value, frame)

    def step(self) -> None:
        self.steps += 1
        if self.steps > MOST_STEPS:
            raise Unusable("too many steps")

    def values(self, exprs: Iterable[s.Expr], frame: Frame) -> list[Value]:
        return [self.value(expr, frame) for expr in exprs]

    def value(self, expr: s.Expr, frame: Frame) -> Value:
        self.step()
        match expr:
            case s.Use(_, variable):
                return frame[variable].read()
            case s.Literal(_, value):
                return value
            case s.Operation():
                return self.operation(expr, frame)
            case s.Call():
                return self.call(expr, frame)
            case s.Lambda(_, function):
                return self.closure(function, frame)
            case s.Choice(_, condition, yes, no):
                return self.value(yes if self.value(condition, frame) else no, frame)
            case s.Stage(_, name, source, operands):
                return _stage(name, *self.values((source, *operands), frame))
            case s.Labelled(_, labels, values):
                return dict(zip(labels, self.values(values, frame)))
            case s.Field(_, record, name):
                return self.value(record, frame)[name]
            case s.Construct(_, variant, values):
                return Variant(variant, tuple(self.values(values, frame)))
            case s.Match(_, subject, arms):
                matched = self.value(subject, frame)
                return self.value(next(arm for arm in arms if _matches(arm.pattern, matched, frame)).value, frame)
        raise TypeError(expr)

    def operation(self, expr: s.Operation, frame: Frame) -> Value:
        match expr.name, expr.operands:
            case "&&", (left, right):
                return self.value(left, frame) and self.value(right, frame)
            case "||", (left, right):
                return self.value(left, frame) or self.value(right, frame)
            case "lookup", (table, key, fallback):
                found = dict.get(*self.values((table, key), frame))
                return self.value(fallback, frame) if found is None else found
            case "print", operands:
                self.lines.append(" ".join(map(as_printed, self.values(operands, frame))) + "\n")
                return None
        return checked(OPERATIONS[expr.name](*self.values(expr.operands, frame)))

    def delay(self, expr: s.Expr, frame: Frame) -> Callable[[], Value]:
        captured = frame.copy()
        return lambda: self.value(expr, captured)

    def call(self, call: s.Call, frame: Frame) -> Value:
        assert isinstance(call.callee.type, FunctionType)
        callee = self.value(call.callee, frame)
        fixed = {
            position: (self.delay if position in call.callee.type.lazy else self.value)(argument, frame)
            for position, argument in enumerate(call.arguments)
            if argument
        }

        def complete(*rest: Value) -> Value:
            holes = iter(rest)
            return callee(*(fixed[at] if at in fixed else next(holes) for at in range(len(call.arguments))))

        return complete if None in call.arguments else complete()

    def closure(self, function: s.Function, frame: Frame) -> Callable[..., Value]:
        captured = frame.copy()

        def enter(*arguments: Value) -> Value:
            cells = {p: Cell(pending=a) if p.lazy else Cell(a) for p, a in zip(function.parameters, arguments)}
            return self.activate(function, captured | cells)

        return enter

    def activate(self, function: s.Function, frame: Frame) -> Value:
        self.depth += 1
        if self.depth > DEEPEST_CALL:
            raise Unusable("calls nested too deeply")
        try:
            self.block(function.body, frame)
            return function.value and self.value(function.value, frame)
        except Leave as leave:
            return leave.value
        finally:
            self.depth -= 1


def _stage(name: str, items: list[Value], *operands: Value) -> Value:
    if name == "reduce":
        function, start = operands if callable(operands[0]) else reversed(operands)
        return reduce(function, items, start)
    (function,) = operands
    before = list(items)
    try:
        pairs = [(item, function(item)) for item in items]
    except Failure:
        if name == "for_each":
            raise
        # Fused with the stages that follow, this one may lose the race to fail.
        raise Failure(ANY_CAUSE) from None
    match name:
        case "map":
            return [result for _, result in pairs]
        case "filter":
            return [item for item, keep in pairs if keep]
        case "sort_by":
            if any(old is not new for old, new in zip(before, items)):
                raise Unusable("a list that changes while it is sorted")
            return [item for item, _ in sorted(pairs, key=itemgetter(1))]
    return None


def _matches(pattern: s.Pattern, value: Value, frame: Frame) -> bool:
    if pattern.binds:
        frame[pattern.binds] = Cell(value)
    if isinstance(pattern.head, str):
        parts = zip(pattern.parts, value.values)
        return value.name == pattern.head and all(_matches(part, inner, frame) for part, inner in parts)
    return pattern.head is None or bool(pattern.head == value)
