"""What the generator knows at a point in the program, and the dice that it throws."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import count
from random import Random
from typing import TypeVar

from . import syntax as s
from .typesystem import BOOL, COUNTS, FLOAT, INT, STRING, VOID, FunctionType, ListType, RecordType, Type, UnionType

T = TypeVar("T")

FEATURES = ("floats", "maps", "records", "unions", "lazy", "holes", "sorting", "failures")
# Few names, so that shadowing is common; some are ones that a compiler to Java might trip over.
NAMES = ("a", "b", "x", "y", "x1", "x_1", "long", "value", "é")


class Dice(Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def weighted(self, *options: tuple[float, T]) -> T:
        return self.choices([option for _, option in options], [weight for weight, _ in options])[0]

    def follow(self, *options: tuple[float, Callable[[], T]]) -> T:
        """Take one of several ways to go on."""
        return self.weighted(*options)()

    def recent(self, items: list[T]) -> T:
        """One of the items, with a liking for the later ones."""
        return items[max(self.randrange(len(items)), self.randrange(len(items)))]


class World:
    """What holds for one whole program: its features and its declared types."""

    def __init__(self, dice: Dice, features: Iterable[str]) -> None:
        self.dice = dice
        # Each program leaves some features out, which makes the rest denser.
        self.features = {feature for feature in features if dice.chance(0.6)}
        self.serial = count(1)
        self.named: list[RecordType | UnionType] = []
        if self.has("unions"):
            self.named.append(self._union())
        if self.has("records"):
            self.named.append(RecordType("Box", {"size": INT, "items": ListType(INT), "extra": self.type(1)}))

    def has(self, feature: str) -> bool:
        return feature in self.features

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.serial)}"

    def _union(self) -> UnionType:
        tree = UnionType("Tree")
        tree.variants.update(Leaf={}, Tip={"load": self.type(1)}, Fork={"first": tree, "mark": INT, "second": tree})
        return tree

    def type(self, depth: int = 2) -> Type:
        return self.dice.follow(
            (10, lambda: INT),
            (1.5, lambda: BOOL),
            (2, lambda: STRING),
            (4, lambda: ListType(INT)),
            (2 * self.has("floats"), lambda: FLOAT),
            (1 * self.has("maps"), lambda: COUNTS),
            (2 * len(self.named), lambda: self.dice.choice(self.named)),
            (1.5 * (depth > 0), lambda: ListType(self.type(depth - 1))),
            (1 * (depth > 0), lambda: ListType(FunctionType((), INT))),
            (3 * depth, lambda: self.function_type(depth - 1)),
        )

    def types(self, fewest: int, most: int, depth: int = 0) -> tuple[Type, ...]:
        return tuple(self.type(depth) for _ in range(self.dice.randint(fewest, most)))

    def function_type(self, depth: int = 1) -> FunctionType:
        parameters = self.types(0, self.dice.weighted((10, 1), (5, 2), (1, 5)), depth)
        return FunctionType(parameters, VOID if self.dice.chance(0.15) else self.type(depth))


@dataclass
class Scope:
    world: World
    visible: dict[str, s.Variable] = field(default_factory=dict)
    own: set[str] = field(default_factory=set)  # Declared in this very block.
    result: Type | None = None  # Of the enclosing function.
    in_loop: bool = False

    def block(self) -> "Scope":
        return Scope(self.world, dict(self.visible), set(), self.result, self.in_loop)

    def loop(self) -> "Scope":
        return Scope(self.world, dict(self.visible), set(), self.result, True)

    def function(self, result: Type) -> "Scope":
        return Scope(self.world, dict(self.visible), set(), result)

    def add(self, variable: s.Variable) -> s.Variable:
        self.visible.pop(variable.name, None)
        self.visible[variable.name] = variable
        self.own.add(variable.name)
        return variable

    def declare(self, type_: Type, assignable: bool = False, lazy: bool = False) -> s.Variable:
        """A new variable, which may well hide one of an outer block."""
        name = self.world.dice.choice(NAMES)
        return self.add(s.Variable(self.world.fresh("v") if name in self.own else name, type_, assignable, lazy))

    def places(self) -> list[s.Expr]:
        """The visible variables and their fields, the oldest first."""
        found: list[s.Expr] = []
        for variable in map(s.use, self.visible.values()):
            found.append(variable)
            if isinstance(variable.type, RecordType):
                found += [s.Field(type_, variable, name) for name, type_ in variable.type.fields.items()]
        return found
