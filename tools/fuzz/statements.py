"""Random statements, and the named functions that they define."""

from dataclasses import replace

from . import syntax as s
from .expressions import Expressions, longer_than, number, signature
from .scope import Scope
from .syntax import operate, use
from .typesystem import BOOL, COUNTS, INT, STRING, VOID, FunctionType, ListType, RecordType, Type, UnionType, is_data
from .values import PANIC

MOST_RECURSIONS = 4


def block(scope: Scope, depth: int) -> s.Block:
    """A few statements. What they declare is added to the scope."""
    count = scope.world.dice.randint(1, 3 if depth > 0 else 2)
    return tuple(statement for _ in range(count) for statement in Statements(scope, depth).any())


def printing(*values: s.Expr) -> s.Stmt:
    return s.Do(operate(VOID, "print", *values))


class Statements:
    """Makes the next step of a block, which can take several statements."""

    def __init__(self, scope: Scope, depth: int) -> None:
        self.scope = scope
        self.depth = depth
        self.world = scope.world
        self.dice = scope.world.dice
        self.make = Expressions(scope, block)
        self.targets = [p for p in self.make.places if not isinstance(p, s.Use) or p.variable.assignable]
        self.lists = [place for place in self.make.places if isinstance(place.type, ListType)]

    def value(self, type_: Type) -> s.Expr:
        return self.make.of(type_, min(self.depth + 1, 2))

    def any(self) -> s.Block:
        nests, in_range = self.depth > 0, self.depth >= -1
        growing = [target for target in self.targets if isinstance(target.type, ListType) or target.type == STRING]
        maps = self.make.known(COUNTS)
        return self.dice.follow(
            (1, lambda: (printing(self.value(self.make.data_type())),)),
            (4 * in_range, self.declaration),
            (4 * (in_range and bool(self.make.places)), lambda: self.observe(self.dice.recent(self.make.places))),
            (5 * (in_range and bool(self.targets)), lambda: self.assignment(self.dice.choice(self.targets))),
            (3 * (in_range and bool(growing)), lambda: self.growth(self.dice.choice(growing))),
            (3 * (in_range and bool(self.lists)), lambda: self.store(self.dice.choice(self.lists))),
            (
                in_range and bool(maps),
                lambda: self.assignment(operate(INT, "index", self.dice.choice(maps), self.make.key())),
            ),
            (1.5 * nests, self.branch),
            (2.5 * nests, self.for_loop),
            (0.8 * nests, self.while_loop),
            (1 * nests, self.for_each),
            (1 * nests, self.closures_from_loop),
            (1 * nests, self.read_then_change),
            (2.5 * nests, self.function),
            (1.5 * nests, self.recursive_group),
            (
                2.5 * (in_range and self.scope.in_loop),
                lambda: self.guarded(s.Jump(self.dice.choice(("break", "continue")))),
            ),
            (0.8 * (in_range and self.scope.result is not None), lambda: self.guarded(self.early_return())),
            (0.08 * (in_range and self.world.has("failures")), self.panic),
            (0.3 * (in_range and self.world.has("failures")), self.constant_overflow),
        )

    def observe(self, expr: s.Expr) -> s.Block:
        """Statements through which the value reaches the output."""
        if is_data(expr.type):
            return (printing(expr),)
        match expr.type:
            case FunctionType():
                return self.observe(self.make.call(expr, min(self.depth, 1)))
            case ListType(element):
                scope = self.scope.loop()
                item = scope.declare(element)
                return (s.For(item, expr, Statements(scope, self.depth - 1).observe(use(item))),)
            case RecordType(_, fields):
                name = self.dice.choice(list(fields))
                return self.observe(s.Field(fields[name], expr, name))
            case UnionType():
                return (printing(self.make.match(expr, INT, 0)),)
        return (s.Do(expr),)

    def declaration(self) -> s.Block:
        aliases = self.lists and self.dice.chance(0.2)
        value = self.dice.choice(self.lists) if aliases else self.value(self.world.type())
        lazy = self.world.has("lazy") and self.dice.chance(0.25)
        variable = self.scope.declare(value.type, not lazy and self.dice.chance(0.65), lazy)
        return (s.Declare(variable, value, self.dice.chance(0.3)),)

    def assignment(self, target: s.Expr) -> s.Block:
        if target.type == INT and target in self.targets and self.dice.chance(0.5):
            return (s.Assign(target, operate(INT, "+", target, self.value(INT))),)
        if isinstance(target.type, FunctionType):
            # The new function cannot name the variable, or it would mostly recurse for ever.
            scope = self.scope.block()
            del scope.visible[next(part for part in target.walk() if isinstance(part, s.Use)).variable.name]
            return (s.Assign(target, self.make.within(scope).of(target.type, max(self.depth, 0))),)
        return (s.Assign(target, self.value(target.type)),)

    def growth(self, target: s.Expr) -> s.Block:
        """xs = append(xs, v) or s = s + t, which a compiler likes to do in place, and then perhaps a write."""
        if not isinstance(target.type, ListType):
            return (s.Assign(target, operate(STRING, "+", target, self.value(STRING))),)
        grown = s.Assign(target, operate(target.type, "append", target, self.value(target.type.element)))
        return (grown, *self.store(target)) if self.dice.chance(0.5) else (grown,)

    def store(self, items: s.Expr) -> s.Block:
        assert isinstance(items.type, ListType)
        position = self.dice.randint(-2, 2)
        target = operate(items.type.element, "index", items, number(position))
        return (s.If(longer_than(items, position), (s.Assign(target, self.value(target.type)),)),)

    def guarded(self, statement: s.Stmt) -> s.Block:
        return (s.If(self.make.condition(0), (statement,)),)

    def early_return(self) -> s.Stmt:
        assert self.scope.result
        return s.Jump("return", None if self.scope.result == VOID else self.value(self.scope.result))

    def panic(self) -> s.Block:
        return self.guarded(s.Do(operate(VOID, "panic", s.Literal(STRING, self.world.fresh(PANIC)))))

    def branch(self) -> s.Block:
        otherwise = block(self.scope.block(), self.depth - 1) if self.dice.chance(0.5) else ()
        return (s.If(self.value(BOOL), block(self.scope.block(), self.depth - 1), otherwise),)

    def short_range(self) -> s.Expr:
        end = (
            operate(INT, "%", self.value(INT), number(4)) if self.dice.chance(0.3) else number(self.dice.randint(2, 3))
        )
        return operate(ListType(INT), "range", number(self.dice.randint(-1, 1)), end)

    def for_loop(self) -> s.Block:
        source = self.dice.follow(
            (3, self.short_range),
            (2 * bool(self.lists), lambda: self.dice.choice(self.lists)),
            (2, lambda: self.make.pipeline(ListType(self.world.type(1)), self.dice.randint(1, 2), 1)),
        )
        assert isinstance(source.type, ListType)
        scope = self.scope.loop()
        return (s.For(scope.declare(source.type.element), source, block(scope, self.depth - 1)),)

    def while_loop(self) -> s.Block:
        """The counter goes up first, and no other statement assigns it."""
        counter = s.Variable(self.world.fresh("turn"), INT, assignable=True)
        condition: s.Expr = operate(BOOL, "<", use(counter), number(self.dice.randint(2, 3)))
        if self.dice.chance(0.3):
            condition = operate(BOOL, "&&", condition, self.value(BOOL))
        scope = self.scope.loop()
        copy = s.Declare(scope.declare(INT, assignable=True), use(counter))
        count = s.Assign(use(counter), operate(INT, "+", use(counter), number(1)))
        return s.Declare(counter, number(0)), s.While(condition, (copy, count, *block(scope, self.depth - 1)))

    def for_each(self) -> s.Block:
        element = self.world.type(1)
        source = self.make.pipeline(ListType(element), self.dice.randint(0, 3), 1)
        return (s.Do(self.make.stage(VOID, "for_each", source, self.make.stage_function((element,), VOID, 1))),)

    def keep_closure(self, kept: s.Variable) -> s.Stmt:
        """kept = append(kept, a closure over this scope)"""
        assert isinstance(kept.type, ListType) and isinstance(kept.type.element, FunctionType)
        return s.Assign(use(kept), operate(kept.type, "append", use(kept), self.make.lambda_(kept.type.element, 1)))

    def closure_list(self) -> s.Declare:
        """A list for closures that outlive their scope. Other statements cannot see it, so cannot hide it."""
        kept = s.Variable(
            self.world.fresh("kept"), ListType(FunctionType(self.world.types(0, 1), INT)), assignable=True
        )
        return s.Declare(kept, operate(kept.type, "list"))

    def closures_from_loop(self) -> s.Block:
        declaration, source, scope = self.closure_list(), self.short_range(), self.scope.loop()
        kept, turn = declaration.variable, scope.declare(INT)
        start = Statements(scope, 0).value(INT)
        local = s.Declare(scope.declare(INT, assignable=True), start)
        body = (local, Statements(scope, 0).keep_closure(kept), *block(scope, self.depth - 2))
        return declaration, s.For(turn, source, body), *self.observe(use(kept)), *self.observe(use(kept))

    def read_then_change(self) -> s.Block:
        """A variable is read as a fixed argument, a bound or a left operand, and changes before that is used."""
        variable = s.Variable(self.world.fresh("early"), INT, assignable=True)
        early, start = use(variable), s.Declare(variable, number(self.dice.randint(2, 4)))
        change = s.Assign(early, operate(INT, "-", early, number(1)))
        match self.dice.weighted((self.world.has("holes"), "argument"), (1, "bound"), (1, "operand")):
            case "argument":
                pair = s.Variable("left", INT), s.Variable("right", INT)
                difference = s.Function(pair, (), operate(INT, "-", *map(use, pair)))
                callee = s.Lambda(FunctionType((INT, INT), INT), difference, "fun")
                partial = s.Variable(self.world.fresh("rest"), FunctionType((INT,), INT))
                fixing = s.Declare(partial, s.Call(partial.type, callee, (early, None)))
                return start, fixing, change, *self.observe(use(partial))
            case "bound":
                turn = s.Variable(self.world.fresh("turn"), INT)
                return start, s.For(turn, operate(ListType(INT), "range", number(0), early), (change, printing(early)))
        changer = s.Lambda(FunctionType((), INT), s.Function((), (change,), self.value(INT)), "fun")
        return start, printing(operate(INT, "+", early, s.Call(INT, changer, ())))

    def constant_overflow(self) -> s.Block:
        """Arithmetic at the edge of an int, on a value that the optimiser can see."""
        known = s.Variable(self.world.fresh("known"), INT)
        edge = number(self.dice.choice((2**62, 2**63 - 2, 2 - 2**63)))
        result = operate(INT, self.dice.choice("+-**"), edge, use(known))
        return s.Declare(known, number(self.dice.randint(-3, 3))), printing(result)

    def function_name(self, type_: FunctionType, first_lazy: int = 0) -> s.Variable:
        positions = range(first_lazy, len(type_.parameters) * self.world.has("lazy"))
        lazy = frozenset(position for position in positions if self.dice.chance(0.3))
        return s.Variable(self.world.fresh("fn"), replace(type_, lazy=lazy))

    def parameters(self, scope: Scope, type_: FunctionType, first: int = 0) -> list[s.Variable]:
        return [
            scope.declare(parameter, at not in type_.lazy and self.dice.chance(0.4), at in type_.lazy)
            for at, parameter in list(enumerate(type_.parameters))[first:]
        ]

    def define(self, names: list[s.Variable], functions: list[s.Function]) -> s.Block:
        """The definition, and a first use of it."""
        for name in names:
            self.scope.add(name)
        trial = Statements(self.scope, 1).observe(use(self.dice.choice(names)))
        return s.Define(tuple(names), tuple(functions)), *trial

    def function(self) -> s.Block:
        name = self.function_name(self.world.function_type())
        type_ = signature(use(name))
        scope = self.scope.function(type_.result)
        parameters = self.parameters(scope, type_)
        body = block(scope, self.depth - 1)
        value = None if type_.result == VOID else Statements(scope, self.depth).value(type_.result)
        return self.define([name], [s.Function(tuple(parameters), body, value, self.dice.chance(0.5))])

    def recursive_group(self) -> s.Block:
        """Functions that call each other with a first parameter that counts down, and leave closures behind."""
        result = self.world.type(1)
        types = [FunctionType((INT, *self.world.types(0, 3, 1)), result) for _ in range(self.dice.randint(1, 3))]
        names = [self.function_name(type_, first_lazy=1) for type_ in types]
        declaration = self.closure_list()
        kept = declaration.variable
        functions = [self.recursive(name, after, kept) for name, after in zip(names, [*names[1:], names[0]])]
        return declaration, *self.define(names, functions), *Statements(self.scope, 0).observe(use(kept))

    def recursive(self, name: s.Variable, successor: s.Variable, kept: s.Variable) -> s.Function:
        type_ = signature(use(name))
        scope = self.scope.function(type_.result)
        fuel = scope.add(s.Variable(self.world.fresh("n"), INT))
        parameters = (fuel, *self.parameters(scope, type_, first=1))
        limits = operate(BOOL, "<=", use(fuel), number(0)), operate(BOOL, ">", use(fuel), number(MOST_RECURSIONS))
        body: s.Block = (s.If(operate(BOOL, "||", *limits), (Statements(scope, 0).early_return(),)),)
        if self.dice.chance(0.5):
            body += (Statements(scope, 0).keep_closure(kept),)
        if self.dice.chance(0.7):
            body += block(scope, self.depth - 2)
        ending, value = Statements(scope, 0).recursive_call(successor, fuel)
        return s.Function(parameters, body + ending, value, self.dice.chance(0.5))

    def recursive_call(self, callee: s.Variable, fuel: s.Variable) -> tuple[s.Block, s.Expr]:
        """The end of a recursive function: a tail call, straight or through a nested function, or another call."""
        type_ = signature(use(callee))
        arguments = (operate(INT, "-", use(fuel), number(1)), *map(self.value, type_.parameters[1:]))
        call = s.Call(type_.result, use(callee), arguments)
        match self.dice.weighted((4, "tail"), (1, "branch"), (1, "nested"), (2, "inner")):
            case "branch":
                return (), s.Choice(call.type, self.value(BOOL), call, self.value(call.type))
            case "nested":
                hop = s.Variable(self.world.fresh("hop"), FunctionType((), call.type))
                return (s.Define((hop,), (s.Function((), (), call),)),), s.Call(call.type, use(hop), ())
            case "inner":
                result = s.Declare(self.scope.declare(call.type), call)
                return (result,), Statements(self.scope, 0).value(call.type)
        return (), call
