"""The types of generated programs. str() of a type is its Mochi spelling."""

from dataclasses import dataclass, field


class Type:
    """The base of all types."""


@dataclass(frozen=True)
class Basic(Type):
    name: str

    def __str__(self) -> str:
        return self.name


INT, FLOAT, BOOL, STRING, VOID = map(Basic, ("int", "float", "bool", "string", "void"))
COUNTS = Basic("map<string, int>")


@dataclass(frozen=True)
class ListType(Type):
    element: Type

    def __str__(self) -> str:
        return f"list<{self.element}>"


@dataclass(frozen=True)
class FunctionType(Type):
    parameters: tuple[Type, ...]
    result: Type
    lazy: frozenset[int] = frozenset()  # Positions passed by need. Such a function is only ever called by name.

    def __str__(self) -> str:
        return f"fun({', '.join(map(str, self.parameters))}): {self.result}"


@dataclass(eq=False)
class RecordType(Type):
    name: str
    fields: dict[str, Type]

    def __str__(self) -> str:
        return self.name


@dataclass(eq=False)
class UnionType(Type):
    """Its first variant has no fields, so that building a value can always stop."""

    name: str
    variants: dict[str, dict[str, Type]] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.name


def is_data(type_: Type) -> bool:
    """Whether the language defines how values of the type print and compare."""
    if isinstance(type_, ListType):
        return is_data(type_.element)
    if isinstance(type_, RecordType):
        return all(map(is_data, type_.fields.values()))
    return isinstance(type_, Basic) and type_ != VOID
