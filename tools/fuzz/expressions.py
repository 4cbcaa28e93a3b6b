"""Random expressions of a wanted type. Depth is a budget that every nested part draws on."""

from collections.abc import Callable, Sequence
from typing import cast

from . import syntax as s
from .scope import Scope
from .syntax import operate
from .typesystem import BOOL, COUNTS, FLOAT, INT, STRING, VOID, FunctionType, ListType, RecordType, Type, UnionType
from .typesystem import is_data
from .values import KEY

KEYS = tuple(KEY + letter for letter in "abc")
LITERALS: dict[Type, tuple[object, ...]] = {
    INT: (0, 1, 1, 2, 2, 3, 4, 5, 7, 10, 100, -1, -2, -9),
    FLOAT: (0.5, 1.0, 2.0, 0.1, 1.25, 1000.0, 0.001),
    BOOL: (True, False),
    STRING: ("", "a", "bc", "def", "é", "😀x"),
}
WIDE = (2**31, 2**32 + 1, -(2**31) - 1, 10**12)
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

BlockMaker = Callable[[Scope, int], s.Block]


def number(value: int) -> s.Literal:
    return s.Literal(INT, value)


def signature(expr: s.Expr) -> FunctionType:
    return cast(FunctionType, expr.type)


def longer_than(items: s.Expr, position: int) -> s.Expr:
    """The condition under which items[position] exists."""
    return operate(BOOL, ">", operate(INT, "len", items), number(max(position, ~position)))


class Expressions:
    """Makes the expressions that are valid in one scope, as it stands."""

    def __init__(self, scope: Scope, make_block: BlockMaker) -> None:
        self.scope = scope
        self.world = scope.world
        self.dice = scope.world.dice
        self.make_block = make_block
        self.places = scope.places()

    def within(self, scope: Scope) -> "Expressions":
        return Expressions(scope, self.make_block)

    def known(self, type_: Type) -> list[s.Expr]:
        return [place for place in self.places if place.type == type_]

    def of(self, type_: Type, depth: int) -> s.Expr:
        known = self.known(type_)
        if known and self.dice.chance(0.8 if depth <= 0 else 0.25):
            return self.dice.recent(known)
        if depth <= 0:
            return self.literal(type_, 0)
        callees = [p for p in self.places if isinstance(p.type, FunctionType) and p.type.result == type_]
        lists = self.known(ListType(type_))
        unions = [named for named in self.world.named if isinstance(named, UnionType)]
        depth -= 1
        return self.dice.follow(
            (9, lambda: self.typical(type_, depth)),
            (6 * bool(callees), lambda: self.call(self.dice.recent(callees), depth)),
            (0.7, lambda: self.call(self.of(FunctionType(self.world.types(0, 2), type_), depth), depth)),
            (1.5 * bool(lists), lambda: self.element(self.dice.recent(lists), type_, depth)),
            (0.7, lambda: s.Choice(type_, self.of(BOOL, depth), self.of(type_, depth), self.of(type_, depth))),
            (1.2 * is_data(type_), lambda: self.reduction(type_, depth)),
            (
                0.8 * bool(unions),
                lambda: self.match(self.of(self.dice.choice([INT, *unions * 3]), depth), type_, depth),
            ),
        )

    def literal(self, type_: Type, depth: int) -> s.Expr:
        """A value built on the spot."""
        match type_:
            case ListType(element):
                length = self.dice.weighted((1, 0), (2, 1), (4, 2), (4 * is_data(element), 4))
                return operate(type_, "list", *(self.of(element, depth - 1) for _ in range(length)))
            case FunctionType():
                return self.lambda_(type_, depth)
            case RecordType(_, fields):
                labels = tuple(self.dice.sample(list(fields), len(fields)))
                return s.Labelled(type_, labels, tuple(self.of(fields[label], depth - 1) for label in labels))
            case UnionType(_, variants):
                name = self.dice.choice(list(variants)[: None if depth > 0 else 2])
                return s.Construct(type_, name, tuple(self.of(part, depth - 1) for part in variants[name].values()))
        if type_ == COUNTS:
            keys = tuple(self.dice.sample(KEYS, self.dice.randint(1, 2)))
            return s.Labelled(type_, keys, tuple(self.of(INT, depth - 1) for _ in keys))
        if type_ == INT and self.dice.chance(0.004):
            return number(self.dice.choice(WIDE))
        return s.Literal(type_, self.dice.choice(LITERALS[type_]))

    def typical(self, type_: Type, depth: int) -> s.Expr:
        """An operation that belongs to the type."""
        if isinstance(type_, ListType):
            return self.list_(type_, depth)
        if isinstance(type_, FunctionType) and type_.parameters and self.world.has("holes") and self.dice.chance(0.5):
            return self.partial(type_, depth)
        makers = {INT: self.integer, FLOAT: self.real, BOOL: self.condition, STRING: self.text}
        maker = next((make for basic, make in makers.items() if basic == type_), None)
        return maker(depth) if maker else self.literal(type_, depth + 1)

    def binary(self, type_: Type, operators: tuple[str, ...], operand: Type, depth: int) -> s.Expr:
        return operate(type_, self.dice.choice(operators), self.of(operand, depth), self.of(operand, depth))

    def key(self) -> s.Expr:
        return s.Literal(STRING, self.dice.choice(KEYS))

    def data_type(self) -> Type:
        type_ = self.world.type(1)
        return type_ if is_data(type_) else INT

    def integer(self, depth: int) -> s.Expr:
        divisor = number(self.dice.choice((2, 3, 7, -2)))
        return self.dice.follow(
            (8, lambda: self.binary(INT, ("+", "+", "-"), INT, depth)),
            (2, lambda: operate(INT, "%", self.binary(INT, ("*",), INT, depth), number(1009))),
            (2, lambda: operate(INT, self.dice.choice("*/%"), self.of(INT, depth), divisor)),
            (0.5, lambda: operate(INT, "negate", self.of(INT, depth))),
            (1, lambda: operate(INT, "len", self.of(self.dice.choice((STRING, ListType(INT))), depth))),
            (0.7, lambda: operate(INT, "sum", self.of(ListType(INT), depth))),
            (
                self.world.has("maps"),
                lambda: operate(INT, "lookup", self.of(COUNTS, 0), self.key(), self.of(INT, depth)),
            ),
            (2 * self.may_fail(), lambda: self.hazard(depth)),
        )

    def may_fail(self) -> bool:
        return self.world.has("failures") and bool(self.known(INT))

    def hazard(self, depth: int) -> s.Expr:
        """An int that may fail. It depends on a variable, as a certain failure could be a compile error."""
        variable = self.dice.recent(self.known(INT))
        lists, maps = self.known(ListType(INT)), self.known(COUNTS)
        return self.dice.follow(
            (3, lambda: operate(INT, self.dice.choice("/%"), self.of(INT, depth), variable)),
            (1, lambda: operate(INT, "/", operate(INT, "*", variable, number(2**60)), number(2**59))),
            (1, lambda: operate(INT, "%", operate(INT, "+", variable, number(2**63 - 8)), number(10))),
            (2 * bool(lists), lambda: operate(INT, "index", self.dice.recent(lists), variable)),
            (
                bool(maps),
                lambda: operate(INT, "+", operate(INT, "index", self.dice.recent(maps), self.key()), number(1)),
            ),
        )

    def real(self, depth: int) -> s.Expr:
        return self.dice.follow(
            (4, lambda: self.binary(FLOAT, ("+", "+", "-", "*"), FLOAT, depth)),
            (1, lambda: operate(FLOAT, "/", self.of(FLOAT, depth), self.literal(FLOAT, 0))),
            (2, lambda: operate(FLOAT, "widen", self.of(INT, depth))),
        )

    def condition(self, depth: int) -> s.Expr:
        return self.dice.follow(
            (6, lambda: self.binary(BOOL, COMPARISONS, INT, depth)),
            (3, lambda: operate(BOOL, "==", operate(INT, "%", self.of(INT, depth), number(2)), number(0))),
            (3, lambda: self.binary(BOOL, ("&&", "||"), BOOL, depth)),
            (1, lambda: operate(BOOL, "not", self.of(BOOL, depth))),
            (1, lambda: self.binary(BOOL, ("==", "!="), self.data_type(), depth)),
            (1, lambda: operate(BOOL, "in", self.of(INT, depth), self.of(ListType(INT), depth))),
            (self.world.has("floats"), lambda: self.binary(BOOL, COMPARISONS, FLOAT, depth)),
            (self.world.has("maps"), lambda: operate(BOOL, "in", self.key(), self.of(COUNTS, depth))),
        )

    def text(self, depth: int) -> s.Expr:
        known = self.known(STRING)
        return self.dice.follow(
            (4, lambda: self.binary(STRING, ("+",), STRING, depth)),
            (3, lambda: operate(STRING, "str", self.of(self.data_type(), depth))),
            (1, lambda: self.slice(STRING, depth)),
            (bool(known), lambda: self.element(self.dice.recent(known), STRING, depth)),
        )

    def list_(self, type_: ListType, depth: int) -> s.Expr:
        element = type_.element
        return self.dice.follow(
            (3, lambda: self.literal(type_, depth + 1)),
            (3, lambda: operate(type_, "append", self.of(type_, depth), self.of(element, depth))),
            (1, lambda: self.binary(type_, ("+", "concat"), type_, depth)),
            (1, lambda: self.slice(type_, depth)),
            (6, lambda: self.pipeline(type_, self.dice.randint(1, 3), depth)),
        )

    def slice(self, type_: Type, depth: int) -> s.Expr:
        start, end = self.dice.choice(((0, 1), (0, 2), (0, 99), (1, 3), (1, 99), (-2, 99), (-3, -1), (0, -1)))
        return operate(type_, "slice", self.of(type_, depth), number(start), number(end))

    def element(self, items: s.Expr, type_: Type, depth: int) -> s.Expr:
        position = self.dice.randint(-2, 2)
        found = operate(type_, "index", items, number(position))
        return s.Choice(type_, longer_than(items, position), found, self.of(type_, depth - 1))

    def call(self, callee: s.Expr, depth: int) -> s.Expr:
        type_ = signature(callee)
        return s.Call(type_.result, callee, tuple(self.of(parameter, depth) for parameter in type_.parameters))

    def partial(self, type_: FunctionType, depth: int) -> s.Expr:
        """A call whose holes are the parameters of the wanted type."""
        callees = [p for p in self.places if isinstance(p.type, FunctionType) and _holes(p.type, type_)]
        if callees and self.dice.chance(0.7):
            callee = self.dice.recent(callees)
        else:
            parameters = list(type_.parameters)
            for extra in self.world.types(1, 2):
                parameters.insert(self.dice.randint(0, len(parameters)), extra)
            callee = self.of(FunctionType(tuple(parameters), type_.result), depth)
        wanted = signature(callee).parameters
        holes = _holes(signature(callee), type_)
        arguments = tuple(None if at in holes else self.of(parameter, depth) for at, parameter in enumerate(wanted))
        only_trailing = 0 < holes[0] == len(wanted) - len(holes)
        return s.Call(type_, callee, arguments, only_trailing and self.dice.chance(0.5))

    def lambda_(self, type_: FunctionType, depth: int, styles: tuple[str, ...] = ("fun", "arrow")) -> s.Expr:
        scope = self.scope.function(type_.result)
        parameters = tuple(scope.declare(parameter, self.dice.chance(0.3)) for parameter in type_.parameters)
        has_body = type_.result == VOID or self.dice.chance(0.4 if depth > 0 else 0.1 * (depth == 0))
        body = self.make_block(scope, depth - 1) if has_body else ()
        value = None if type_.result == VOID else self.within(scope).of(type_.result, depth)
        return s.Lambda(type_, s.Function(parameters, body, value, self.dice.chance(0.5)), self.dice.choice(styles))

    def stage_function(self, parameters: tuple[Type, ...], result: Type, depth: int) -> s.Expr:
        type_ = FunctionType(parameters, result)
        if self.dice.chance(0.3):
            return self.of(type_, depth)
        if parameters == (INT,) and result == INT and self.world.has("failures") and self.dice.chance(0.25):
            scope = self.scope.function(INT)
            item = scope.declare(INT)
            return s.Lambda(type_, s.Function((item,), (), self.within(scope).hazard(0)), "bare")
        return self.lambda_(type_, max(depth, int(is_data(result) and self.dice.chance(0.7))), ("fun", "arrow", "bare"))

    def stage(self, type_: Type, name: str, source: s.Expr, *operands: s.Expr) -> s.Expr:
        return s.Stage(type_, name, source, operands, self.dice.weighted((3, "method"), (1, "call"), (1, "pipe")))

    def pipeline(self, type_: ListType, stages: int, depth: int) -> s.Expr:
        """A list that has gone through a number of stages."""
        if stages == 0:
            return self.of(type_, depth - 1)
        name = self.dice.weighted((5, "map"), (3, "filter"), (self.world.has("sorting"), "sort_by"))
        element = self.world.type(0) if name == "map" else type_.element
        source = self.pipeline(ListType(element), stages - 1, depth)
        if name == "sort_by":
            return self.stage(type_, name, source, self.sort_key(element))
        result = type_.element if name == "map" else BOOL
        return self.stage(type_, name, source, self.stage_function((element,), result, depth))

    def sort_key(self, element: Type) -> s.Expr:
        """A key with ties and without effects: the language does not say how often it is called."""
        item = s.Variable("item", element)
        size = operate(INT, "len", operate(STRING, "str", s.use(item))) if is_data(element) else number(0)
        key = operate(INT, "%", s.use(item) if element == INT else size, number(3))
        return s.Lambda(FunctionType((element,), INT), s.Function((item,), (), key), "bare")

    def reduction(self, type_: Type, depth: int) -> s.Expr:
        element = self.world.type(1)
        source = self.pipeline(ListType(element), self.dice.randint(0, 2), depth)
        operands = [self.of(type_, depth - 1), self.stage_function((type_, element), type_, depth)]
        return self.stage(type_, "reduce", source, *self.dice.sample(operands, 2))

    def match(self, subject: s.Expr, type_: Type, depth: int) -> s.Expr:
        """A match that is exhaustive and has no arm that earlier ones cover."""
        heads: Sequence[tuple[str | int | None, bool]] = [(0, False), (2, False), (None, False)]
        if isinstance(subject.type, UnionType):
            names = self.dice.sample(list(subject.type.variants), len(subject.type.variants))
            heads = [("Fork", True)] * self.dice.randint(0, 1) + [(name, False) for name in names]
            if self.dice.chance(0.3):
                heads = [*heads[:-1], (None, False)]
        return s.Match(type_, subject, tuple(self.arm(subject.type, *head, type_, depth) for head in heads))

    def arm(self, subject: Type, head: str | int | None, narrowed: bool, type_: Type, depth: int) -> s.Arm:
        scope = self.scope.block()
        fields = (
            list(subject.variants[head].values()) if isinstance(subject, UnionType) and isinstance(head, str) else []
        )
        narrow_at = self.dice.randrange(len(fields)) if narrowed else None
        parts = [
            s.Pattern(1 if field == INT else "Leaf")
            if at == narrow_at
            else s.Pattern(binds=scope.declare(field) if self.dice.chance(0.8) else None)
            for at, field in enumerate(fields)
        ]
        return s.Arm(s.Pattern(head, tuple(parts)), self.within(scope).of(type_, depth))


def _holes(callee: FunctionType, wanted: FunctionType) -> list[int]:
    """Where holes would turn the callee into the wanted type, if anywhere."""
    if callee.lazy or callee.result != wanted.result:
        return []
    holes: list[int] = []
    for at, parameter in enumerate(callee.parameters):
        if len(holes) < len(wanted.parameters) and parameter == wanted.parameters[len(holes)]:
            holes.append(at)
    return holes if len(holes) == len(wanted.parameters) else []
