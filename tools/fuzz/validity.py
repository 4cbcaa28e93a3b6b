"""The rules that an edit which keeps every type can still break."""

from collections.abc import Sequence

from . import syntax as s

Names = dict[str, s.Variable]


def _is_place(expr: s.Expr) -> bool:
    match expr:
        case s.Field(_, base, _) | s.Operation(_, "index", (base, _)):
            return _is_place(base)
    return isinstance(expr, s.Use)


def is_well_formed(program: s.Program) -> bool:
    """Whether each name means the variable that it stands for, and each assignment has a target."""
    return _block_is_scoped(program.body, {}) and all(
        _is_place(node.target) for node in program.walk() if isinstance(node, s.Assign)
    )


def _with(names: Names, *variables: s.Variable | None) -> Names:
    return names | {variable.name: variable for variable in variables if variable}


def _block_is_scoped(block: Sequence[s.Node], names: Names) -> bool:
    for node in block:
        if isinstance(node, s.Define):
            names = _with(names, *node.names)
        if not _is_scoped(node, names):
            return False
        if isinstance(node, s.Declare):
            names = _with(names, node.variable)
    return True


def _is_scoped(node: s.Node, names: Names) -> bool:
    match node:
        case s.Use(_, variable):
            return names.get(variable.name) is variable
        case s.Function(parameters):
            names = _with(names, *parameters)
        case s.Arm(pattern):
            names = _with(names, *(part.binds for part in pattern.parts))
        case s.For(variable, items, body):
            return _is_scoped(items, names) and _block_is_scoped(body, _with(names, variable))
        case s.If(condition, yes, no):
            return _block_is_scoped((condition, *yes), names) and _block_is_scoped(no, names)
    return _block_is_scoped(list(node.children()), names)
