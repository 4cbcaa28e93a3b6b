"""From a seed to a well-typed program that ends, with what it must print."""

from collections.abc import Sequence

from . import syntax as s
from .evaluator import Expectation, expect
from .scope import FEATURES, Dice, Scope, World
from .statements import Statements
from .typesystem import VOID, FunctionType
from .values import Unusable


def generate(seed: int, features: Sequence[str] = FEATURES) -> tuple[s.Program, Expectation]:
    """The seed's first draft that the evaluator can run to its end."""
    dice = Dice(seed)
    while True:
        program = _draft(World(dice, features))
        try:
            return program, expect(program)
        except Unusable:
            continue


def _draft(world: World) -> s.Program:
    scope = Scope(world)
    body: list[s.Stmt] = []
    for _ in range(world.dice.randint(2, 4)):
        body += Statements(scope, 0).declaration()
    for _ in range(world.dice.randint(4, 9)):
        body += Statements(scope, world.dice.randint(1, 3)).any()
    for variable in list(scope.visible.values()):
        body += Statements(scope, 0).observe(s.use(variable))
    if world.dice.chance(0.6):
        # Locals are compiled quite unlike top-level variables.
        body = _inside_function(tuple(body))
    return s.Program(tuple(world.named), tuple(body))


def _inside_function(body: s.Block) -> list[s.Stmt]:
    name = s.Variable("whole", FunctionType((), VOID))
    return [s.Define((name,), (s.Function((), body, None),)), s.Do(s.Call(VOID, s.use(name), ()))]
